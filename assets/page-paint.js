// Paints one beat: the map and the band. Which calls are marked, and as what, comes with the beat.
const byId = id => document.getElementById(id);
const [run, steps] = JSON.parse(byId("run").textContent);
const cellOfCall = run.cells.flatMap((cell, index) => Array(cell.demand).fill(index));
// A control carrier may be a cell of its own to the solver. On the map it is part of its main cell.
const mainOfCall = cellOfCall.map(cell => run.cells[cell].main), needs = run.cells.map(() => 0);
for (const cell of mainOfCall) needs[cell]++;
const SVG = "http://www.w3.org/2000/svg", LINE = 16, FAINT = "#6f7986", BOLD = { "font-weight": "bold" };
const MIDDLE = { "text-anchor": "middle" };

// Everything that the run supplies goes in as text, never as markup.
function add(parent, tag, attributes = {}, text = "") {
  const element = document.createElementNS(tag === "svg" ? SVG : parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return parent.appendChild(element);
}

// For each cell, its separation from the beat's subject and its lane.
function lanesAround(beat) {
  const own = cellOfCall[beat.subject[0]];
  const lanes = run.cells.map((_, cell) => [0, cell === own ? 0 : run.lanes.length - 1]);
  for (const [cell, separation, lane] of run.cells[own].links) lanes[cell] = [separation, lane];
  return lanes;
}

function heldByCell(channels, beat) {
  const held = run.cells.map(() => []), tints = new Map(beat.roles.map(([call, , tint]) => [call, tint]));
  channels.forEach((channel, call) => {
    if (channel !== null) held[mainOfCall[call]].push({ channel, tint: tints.get(call) });
  });
  return held.map(own => own.sort((a, b) => a.channel - b.channel));
}

function list(parent, tag, entries) {
  for (const { channel, tint } of entries) {
    add(parent, tag, tint ? { class: "marked", style: `fill: ${tint}; color: ${tint}` } : {}, channel);
    parent.append(" ");
  }
}

function paintBarCode(parent, own, top) {
  const width = run.radius * Math.sqrt(3) - 20;
  const x = channel => width * ((channel - run.base) / (run.peak - run.base + 1) - 0.5);
  add(parent, "rect", { x: x(0), y: top, width, height: LINE + 4, fill: "currentColor", opacity: 0.1 });
  const bars = own.map(({ channel }) => `M${x(channel)} ${top}v${LINE + 4}`).join("");
  add(parent, "path", { d: bars, stroke: "currentColor", "stroke-width": 0.7, class: "code" });
  for (const { channel, tint } of own.filter(entry => entry.tint)) {
    add(parent, "rect", { x: x(channel) - 2, y: top - 3, width: 4, height: LINE + 10, fill: tint });
  }
}

function paintMap(shapes, beat, held) {
  const lanes = beat.looks ? null : lanesAround(beat), perLine = Math.max(1, run.perLine - 1);
  shapes.forEach(({ shape, text }, cell) => {
    const roles = beat.roles.filter(([call]) => mainOfCall[call] === cell).reverse(), own = held[cell];
    const tint = lanes && (roles[0]?.[2] ?? (lanes[cell][0] ? run.lanes[lanes[cell][1]][1] : run.stranger));
    const [colour, opacity, words] = beat.looks?.[cell] ?? [tint, tint === run.stranger ? 0.12 : 0.3, []];
    Object.assign(shape.style, { fill: colour, stroke: colour, fillOpacity: opacity });
    const demand = `needs ${needs[cell]}`, said = words.filter(line => line !== demand);
    const fits = own.length <= perLine * run.lines;
    const rows = said.length + (fits ? Math.ceil(own.length / perLine) : 1), top = 5 - (rows + 1) * LINE / 2;
    text.replaceChildren();
    const letters = [...new Set(roles.map(([, letter]) => letter))].join("");
    add(text, "text", { y: top, class: "name" }, `${run.cells[cell].name} ${letters}`);
    add(text, "text", { y: top + LINE, class: "demand" }, demand);
    if (!fits) return paintBarCode(text, own, top + LINE + 6);
    for (let row = 0; row < rows; row++) {
      const line = add(text, "text", { y: top + (row + 2) * LINE }, said[row] ?? "");
      list(line, "tspan", own.slice(row * perLine, (row + 1) * perLine));
    }
  });
}

// In a ready-made picture, each block that has moved says from how far to the side it comes.
function glideBlocks(progress) {
  for (const block of byId("picture").querySelectorAll("[data-from]")) {
    block.setAttribute("transform", `translate(${block.dataset.from * (1 - progress)} 0)`);
  }
}

// `progress` is how far the calls have glided from `earlier` to `channels`, from 0 to 1.
function paintBand(step, beat, earlier, channels, progress) {
  const { column, gutter, width, row } = run.band, wide = step.scale * column, roomLane = run.lanes.length;
  const top = lane => LINE + lane * row, bottom = top(roomLane + 1);
  byId("picture").replaceChildren();
  const svg = add(byId("picture"), "svg", { viewBox: `0 0 ${width} ${bottom + 2.5 * LINE}` });
  const text = (x, y, words, fill, more = MIDDLE) => add(svg, "text", { x, y, fill, ...more }, words);
  const at = ([start, , first], slot) => gutter + (first + (slot - start) * step.scale) * column;
  const partOf = channel => step.parts.find(([start, end]) => start <= channel / run.unit && channel / run.unit < end);
  const left = channel => (partOf(channel) ? at(partOf(channel), channel / run.unit) : null);
  const cover = (parent, channel, separation, lane, fill) => {
    for (const part of step.parts) {
      const low = Math.max(part[0], (channel - separation) / run.unit + 1);
      const high = Math.min(part[1], (channel + separation) / run.unit);
      if (low >= high) continue;
      add(parent, "rect", { x: at(part, low), y: top(lane), width: (high - low) * wide, height: row - 2, fill });
    }
  };
  const block = (x, lane, call, tint, letter) => {
    const role = letter ? { "data-role": letter + channels[call] } : {}, { name } = run.cells[cellOfCall[call]];
    add(svg, "rect", { x: x + 1, y: top(lane), width: wide - 2, height: row - 2, rx: 2, fill: tint, ...role });
    const words = letter ?? (name.length * 7.9 <= wide - 3 ? name : "");
    if (words) text(x + wide / 2, top(lane) + 14.5, words, "#fff", { ...MIDDLE, ...BOLD });
  };

  const [subject, from] = beat.subject, roles = new Map(beat.roles.map(([call, ...role]) => [call, role]));
  const [letter, ownTint] = roles.get(subject);
  text(0, LINE - 4, `seen by ${letter}`, ownTint, BOLD);
  run.lanes.forEach(([name, tint], lane) => text(0, top(lane) + 14, name, tint, {}));
  text(0, top(roomLane) + 14, `room for ${letter}`, "currentColor", BOLD);
  // The room is all green, less every shadow.
  const room = add(svg, "g", { "shape-rendering": "crispEdges" }), shadows = add(svg, "g", { opacity: 0.25 });
  step.parts.forEach((part, index) => {
    const size = { width: (part[1] - part[0]) * wide, height: row - 2 };
    add(room, "rect", { x: at(part, part[0]), y: top(roomLane), ...size, fill: "#2b985b", opacity: 0.45 });
    if (index > 0) text(at(part, part[0]) - 1.5 * column, top(roomLane) + 14, "…", FAINT);
    for (let slot = part[0]; slot < part[1]; slot++) {
      if (slot * run.unit % step.tick === 0) text(at(part, slot) + wide / 2, LINE - 4, slot * run.unit, FAINT);
    }
  });
  for (const [low, high] of run.cells[cellOfCall[subject]].barred) {
    const middle = (low + high) / 2, reach = (high - low) / 2 + 1;
    cover(svg, middle, reach, roomLane - 1, run.lanes.at(-1)[1]);
    cover(room, middle, reach, roomLane, "var(--paper)");
  }
  const lanes = lanesAround(beat), blocks = [];
  channels.forEach((channel, call) => {
    if (channel === null || call === subject) return;
    const [separation, lane] = lanes[cellOfCall[call]], [mark, tint] = roles.get(call) ?? [null, run.lanes[lane][1]];
    if (run.isLimited && lane === roomLane - 1 && !mark) return;
    const place = channel + ((earlier[call] ?? channel) - channel) * (1 - progress);
    cover(shadows, place, separation, lane, tint);
    cover(room, place, separation, roomLane, "var(--paper)");
    if (left(place) !== null) blocks[mark ? "push" : "unshift"]([left(place), lane, call, tint, mark]);
  });
  for (const [lane, channel, tint] of beat.ghosts) {
    text(left(channel) + wide / 2, top(lane ?? roomLane) + 15, "○", tint);
  }
  for (const [kind, channel] of beat.marks.filter(([, channel]) => left(channel) !== null)) {
    const stroke = { cut: "#8d55d0", was: FAINT }[kind] ?? "#c26a00", dashes = kind === "was" ? "3 3" : "none";
    const d = `M${left(channel) + wide} ${LINE}V${top(roomLane)}`;
    if (kind === "aim") text(left(channel) + wide / 2, top(roomLane) + 15, "▽", stroke);
    else add(svg, "path", { d, stroke, "stroke-width": 1.5, "stroke-dasharray": dashes });
  }
  blocks.forEach(each => block(...each));
  if (channels[subject] !== null) {
    const to = left(channels[subject]), start = from === null ? to : left(from) ?? gutter;
    block(start + (to - start) * progress, roomLane, subject, ownTint, letter);
  }
  const taken = [];
  for (const [channel, words, ink] of beat.labels.filter(([channel]) => left(channel) !== null)) {
    const x = left(channel) + wide / 2, half = (words.length + 1) * 4, middle = Math.min(x, width - half);
    const isFree = taken.every(([other, reach]) => Math.abs(other - middle) >= half + reach);
    if (isFree) taken.push([middle, half]);
    add(svg, "path", { d: `M${x} ${bottom}l4 7h-8z`, fill: ink });
    text(middle, bottom + 4 + (isFree ? 1 : 2) * LINE, words, ink, { ...MIDDLE, ...BOLD, class: "label" });
  }
}
