// Works the page as a student would, and reports what it saw to the frame around it.
const text = id => document.getElementById(id).textContent;
const all = query => [...document.querySelectorAll(query)];
const press = (key, on = document.body) => on.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
const wait = time => new Promise(resolve => setTimeout(resolve, time));
const figures = () => all("#figures span").map(figure => figure.textContent);
const numbersIn = colour => colour.match(/[\d.]+/g).map(Number);

function luminance(colour) {
  const linear = colour.map(value => value / 255).map(v => v <= 0.04045 ? v / 12.92 : ((v + 0.055) / 1.055) ** 2.4);
  return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2] + 0.05;
}

// The page's colour, with every shape of the same drawing that lies under the middle of `node`.
function colourUnder(node) {
  let colour = numbersIn(getComputedStyle(document.body).backgroundColor);
  const box = node.getBoundingClientRect();
  const middle = new DOMPoint(box.left + box.width / 2, box.top + box.height / 2);
  for (const shape of node.closest("svg")?.querySelectorAll("rect, polygon") ?? []) {
    if (shape.isPointInFill(middle.matrixTransform(shape.getScreenCTM().inverse()))) {
      const style = getComputedStyle(shape);
      const opacity = style.fillOpacity * getComputedStyle(shape.parentNode).opacity;
      colour = colour.map((value, part) => value + (numbersIn(style.fill)[part] - value) * opacity);
    }
  }
  return colour;
}

function lookAtText(faults) {
  const isText = node => [...node.childNodes].some(child => child.nodeType === Node.TEXT_NODE && child.data.trim());
  for (const node of all("body *:not(script, option)").filter(node => isText(node) && node.getClientRects().length)) {
    const style = getComputedStyle(node);
    const size = parseFloat(style.fontSize) * (node.getScreenCTM?.().a ?? 1);
    const ratio = luminance(numbersIn(node.closest("svg") ? style.fill : style.color)) / luminance(colourUnder(node));
    if (size < 11 || Math.max(ratio, 1 / ratio) < 4.5) {
      faults.add(`${text("step")}: "${node.textContent}" is ${size} px, with a contrast of ${ratio.toFixed(2)}`);
    }
  }
}

// Every beat, up to a limit.
function walk() {
  const faults = new Set();
  const places = new Set();
  const atRest = {};
  press("Home");
  for (let beat = 0; beat < (network.cells.length > 20 ? 12 : 150); beat += 1) {
    document.getAnimations().forEach(glide => glide.finish());
    lookAtText(faults);
    if (document.documentElement.scrollWidth > innerWidth) {
      faults.add(`${text("step")} scrolls sideways`);
    }
    places.add(JSON.stringify(["back", "on", "slider"].map(id => byId(id).getBoundingClientRect())));
    atRest[byId("slider").value] = { figures: figures(), words: text("words") };
    press("ArrowRight");
  }
  return { faults: [...faults], placesOfControls: places.size, atRest: Object.values(atRest) };
}

function find(name) {
  byId("find").value = name;
  press("Enter", byId("find"));
  return all("#channels span").map(entry => Number(entry.textContent));
}

async function visit() {
  const seen = { opened: text("step"), size: [innerWidth, innerHeight], ...walk() };
  seen.isDark = matchMedia("(prefers-color-scheme: dark)").matches;
  location.hash = "step=1&beat=2";
  await wait(20);
  seen.linked = text("title");
  press("End");
  seen.end = figures();
  seen.channels = network.cells.map(cell => find(cell.name));
  seen.blockers = all("#blockers > span").map(entry => entry.textContent);
  seen.namesInSight = all("#map .name").map(name => name.textContent);
  seen.heading = document.querySelector("h1").textContent;
  seen.injected = all("img").length;
  seen.requests = performance.getEntriesByType("resource").length;
  press("Home");
  press(" ", byId("on"));
  seen.spaceOnButton = text("play");
  press(" ");
  await wait(6000);
  const playing = text("title");
  press(" ");
  await wait(6000);
  seen.pausedInPlace = playing === text("title") && playing !== "The problem";
  return seen;
}

visit().catch(error => ({ error: error.stack })).then(seen => parent.postMessage(JSON.stringify(seen), "*"));
