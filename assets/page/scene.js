// Paints one frame's words, figures and picture, and the card of the picked cell. All of them come as data.
const byId = id => document.getElementById(id);
const [run, network, stock, frames] = JSON.parse(byId("run").textContent);
const WIDE_PICTURE = 830;

// What the frames so far have made of the map, by cell.
const shown = { frame: -1, looks: [], channels: [], picked: null };

function element(name, text = "", attributes = {}) {
  const isSvg = !["span", "p", "div", "option"].includes(name);
  const made = isSvg ? document.createElementNS(byId("map").namespaceURI, name) : document.createElement(name);
  made.textContent = text;
  for (const [key, value] of Object.entries(attributes)) {
    made.setAttribute(key, value);
  }
  return made;
}

function windTo(target) {
  if (target < shown.frame || shown.frame < 0) {
    shown.frame = -1;
    shown.channels = network.cells.map(() => []);
  }
  while (shown.frame < target) {
    shown.frame += 1;
    const frame = frames[shown.frame];
    for (let place = 0; place < frame.looks.length; place += 2) {
      shown.looks[frame.looks[place]] = stock[frame.looks[place + 1]];
    }
    for (const [cell, going, coming] of frame.channels) {
      const held = shown.channels[cell];
      going.forEach(channel => held.splice(held.indexOf(channel), 1));
      held.push(...coming);
    }
  }
  shown.channels.forEach(held => held.sort((a, b) => a - b));
}

function paintWords(frame) {
  const figures = frame.figures.map(number => stock[number]);
  byId("figures").replaceChildren(...figures.map(([ink, text]) => element("span", text, { "data-ink": ink })));
  byId("title").textContent = stock[frame.title];
  byId("next").textContent = frame.next ? "next " + frame.next : "";
  byId("words").textContent = frame.says;
  byId("algorithm").hidden = frame.lines === null;
  const [first, last] = frame.lines ?? [];
  const lines = run.phases[frame.phase].code;
  const isNow = line => first <= line && line <= last;
  byId("code").replaceChildren(...lines.map((text, line) => element("div", text, { class: isNow(line) ? "now" : "" })));
}

function paintLegend(frame) {
  const entries = [];
  for (const [lead, samples, text] of stock[frame.legend]) {
    const entry = element("span", lead ? lead + " " : "");
    for (const [colour, opacity] of samples) {
      const sample = element("svg");
      const paint = { fill: colour, "fill-opacity": opacity, stroke: colour };
      sample.append(element("rect", "", { width: 12, height: 12, ...paint }));
      entry.append(sample);
    }
    entry.append(text);
    entries.push(entry);
  }
  byId("legend").replaceChildren(...entries, network.note ?? "");
}

// Each letter of a picture stands for one element: a pattern, and the x to put into it.
function markupOf(letter) {
  const code = letter.codePointAt(0);
  const [pattern, x] = stock[code - (code < 0xd800 ? 0x100 : 0x900)];
  return stock[pattern].replace(' x=""', ` x="${x}"`);
}

// The picture is markup that hexspan has drawn, with every name escaped.
function paintPicture(frame, glides) {
  const picture = byId("picture");
  const isNarrow = picture.clientWidth < WIDE_PICTURE;
  picture.classList.toggle("narrow", isNarrow);
  picture.innerHTML = [...frame.pictures[isNarrow ? 1 : 0]].map(markupOf).join("");
  if (!glides || matchMedia("(prefers-reduced-motion: reduce)").matches) {
    return;
  }
  for (const block of picture.querySelectorAll("[data-from]")) {
    const path = { transform: [`translateX(${block.dataset.from}px)`, "none"] };
    block.animate(path, { duration: 450, easing: "ease-in-out" });
  }
}

function stripOf(cell, reach) {
  const [low, high] = run.extent;
  const strip = element("svg", "", { viewBox: `${low} 0 ${high - low + 1} 1`, preserveAspectRatio: "none" });
  const bars = width => shown.channels[cell].map(at => `M${at - width} 0h${2 * width + 1}v1H${at - width}z`).join("");
  const fill = cell === shown.picked ? "var(--now)" : "currentColor";
  strip.append(element("path", "", { d: bars(reach), style: `fill:${fill}`, opacity: 0.2 }));
  strip.append(element("path", "", { d: bars(0), style: `fill:${fill}` }));
  return strip;
}

function paintCard() {
  byId("card").hidden = shown.picked === null;
  if (shown.picked === null) {
    return;
  }
  const cell = network.cells[shown.picked];
  byId("cell").textContent = cell.title;
  const held = shown.channels[shown.picked];
  byId("channels").replaceChildren(...held.flatMap(channel => [element("span", channel), " "]));
  const rows = [];
  for (const [other, rule, reach] of cell.blockers) {
    const holding = element("div");
    holding.append(stripOf(other, reach), element("p", shown.channels[other].join(" ")));
    rows.push(element("span", network.cells[other].name), element("span", rule), holding);
  }
  byId("blockers").replaceChildren(...rows, element("p", cell.more ?? ""));
}
