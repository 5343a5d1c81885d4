// Moves through the steps and their beats.
const last = steps.length - 1, GLIDE = 450, BEAT = 1100;
const hasMotion = !matchMedia("(prefers-reduced-motion: reduce)").matches;
const landmarks = steps.flatMap((step, index) => (index === 0 || step.phase !== steps[index - 1].phase ? [index] : []));
let cursor = 0, place = 0, chosen = null, isPlaying = false, speed = 2, timer = null, frame = null;

// A cell's corners, and where its text goes. On the ground, text shrinks to the room that it has.
function outlineOf({ at, ground }) {
  if (ground) {
    const [points, [x, y], room] = ground;
    return [points, `translate(${x} ${y}) scale(${Math.min(1, 1.25 * room / run.radius)})`];
  }
  const [x, y] = [at[0] * run.radius * Math.sqrt(3) / 2, at[1] * run.radius * 1.5], reach = run.radius - 2;
  const corner = turn => [x + reach * Math.sin(turn * Math.PI / 3), y + reach * Math.cos(turn * Math.PI / 3)];
  return [[0, 1, 2, 3, 4, 5].map(corner).join(" "), `translate(${x} ${y})`];
}

const shapes = run.cells.map((cell, index) => {
  const [points, transform] = outlineOf(cell), group = add(byId("map"), "g");
  if (cell.main !== index) group.remove();
  const shape = add(group, "polygon", { points });
  shape.addEventListener("click", () => { chosen = chosen === index ? null : index; goTo(cursor, place); });
  return { group, shape, text: add(group, "g", { transform }) };
});
// The masts and the scale bar are the exporter's own markup, and hold no names.
if (run.overlay) add(byId("map"), "g", { id: "overlay" }).innerHTML = run.overlay;

// Each call's channel just before the beat on show, and after it.
function channelsNow() {
  let channels = cellOfCall.map(() => null), earlier = channels;
  steps.slice(0, cursor + 1).forEach(({ beats }, index) => {
    const beforeStep = beats.some(beat => beat.does[0]?.[0] === "undo") ? [...channels] : null;
    beats.slice(0, index === cursor ? place + 1 : Infinity).forEach((beat, number) => {
      if (index === cursor && number === place) earlier = [...channels];
      for (const [kind, call, channel, extra] of beat.does) {
        const slid = (own, other) => (own !== null && (own > channel || other === call) ? own + extra : own);
        if (kind === "undo") channels = beforeStep;
        else if (kind === "slide") channels = channels.map(slid);
        else channels[call] = channel ?? null;
      }
    });
  });
  return [earlier, channels];
}

function callName(call) {
  const { name, demand } = run.cells[cellOfCall[call]];
  return demand === 1 ? name : `${name}#${call - cellOfCall.indexOf(cellOfCall[call]) + 1}`;
}

function writePanels(step, beat, channels, held) {
  const waiting = step.phase === 1 ? run.order.filter(call => channels[call] === null) : [];
  const next = waiting.filter(call => beat.roles.every(([own]) => own !== call)).slice(0, 6).map(callName);
  const cell = chosen ?? mainOfCall[beat.subject?.[0]], name = run.cells[cell]?.name;
  const texts = {
    title: step.title, words: beat.says, span: beat.span, y: beat.y, step: `step ${cursor} of ${last}`,
    next: next.length ? `next: ${next.join(" ")}` : "", channels: "", code: "", dots: "",
    cell: name === undefined ? "Click a cell" : `${name}: ${held[cell].length} of ${needs[cell]}`,
  };
  for (const [id, text] of Object.entries(texts)) byId(id).textContent = text;
  list(byId("channels"), "span", held[cell] ?? []);
  run.phases[step.phase][1].forEach((line, number) => {
    const isCurrent = beat.lines && beat.lines[0] <= number && number <= beat.lines[1];
    add(byId("code"), "div", isCurrent ? { class: "current" } : {}, (isCurrent ? "▸ " : "  ") + line);
  });
  for (const number of step.beats.length > 1 ? step.beats.keys() : []) {
    const dot = add(byId("dots"), "button", { "aria-label": `Beat ${number + 1}` }, number === place ? "●" : "○");
    dot.addEventListener("click", () => goTo(cursor, number));
  }
  shapes.forEach(({ group }, index) => group.setAttribute("class", index === chosen ? "chosen" : ""));
  [...byId("phases").children].forEach((button, index) => {
    button.setAttribute("aria-current", steps[landmarks[index]].phase === step.phase);
  });
  byId("slider").value = cursor;
  byId("play").textContent = isPlaying ? "Pause" : "Play";
}

function show(index, number, glides) {
  cursor = Math.max(0, Math.min(last, index));
  place = Math.min(number, steps[cursor].beats.length - 1);
  const step = steps[cursor], beat = step.beats[place], [earlier, channels] = channelsNow();
  const held = heldByCell(channels, beat), started = performance.now();
  paintMap(shapes, beat, held);
  writePanels(step, beat, channels, held);
  cancelAnimationFrame(frame);
  const glide = () => {
    const share = glides && hasMotion ? Math.min(1, (performance.now() - started) / GLIDE) : 1;
    const progress = share * share * (3 - 2 * share);
    if (beat.picture) glideBlocks(progress);
    else paintBand(step, beat, earlier, channels, progress);
    if (share < 1) frame = requestAnimationFrame(glide);
  };
  // A ready-made picture is the exporter's own markup, in which all names are escaped.
  if (beat.picture) byId("picture").innerHTML = beat.picture;
  glide();
}

const isAtRest = () => place === steps[cursor].beats.length - 1;
const nextBeat = () => (isAtRest() && cursor < last ? show(cursor + 1, 0, true) : show(cursor, place + 1, !isAtRest()));

// Goes on by itself: to the end of the step or, while playing, of the run. Fast play skips the beats.
function carryOn() {
  if (isAtRest() && (cursor === last || !isPlaying)) return stop();
  const stride = Math.ceil(speed / 20), showsBeats = hasMotion && (!isPlaying || speed <= 2);
  timer = setTimeout(() => {
    if (showsBeats) nextBeat();
    else show(cursor + stride, Infinity, false);
    carryOn();
  }, isPlaying ? 1000 * stride / speed : BEAT);
}

function stop() {
  clearTimeout(timer);
  [timer, isPlaying] = [null, false];
  byId("play").textContent = "Play";
}

function goTo(index, number = Infinity) {
  stop();
  show(index, number, false);
}

function stepOn() {
  if (!hasMotion || cursor === last) return goTo(cursor + 1);
  show(cursor + 1, 0, true);
  carryOn();
}

function play() {
  if (cursor === last) goTo(0);
  isPlaying = true;
  show(cursor, place, false);
  carryOn();
}

const actions = {
  ArrowRight: stepOn,
  ArrowLeft: () => goTo(cursor - 1),
  ".": nextBeat,
  ",": () => (place > 0 ? goTo(cursor, place - 1) : goTo(cursor - 1)),
  Home: () => goTo(0),
  End: () => goTo(last),
  n: () => goTo(landmarks.find(index => index > cursor) ?? last),
  p: () => goTo(landmarks.findLast(index => index < cursor) ?? 0),
  " ": wasPlaying => wasPlaying || play(),
  "+": wasPlaying => { speed = Math.min(512, speed * 2); if (wasPlaying) play(); },
  "-": wasPlaying => { speed = Math.max(0.5, speed / 2); if (wasPlaying) play(); },
};

// Any key cuts short the beats that are playing.
function press(key) {
  const wasPlaying = isPlaying;
  if (timer !== null) goTo(cursor);
  actions[key](wasPlaying);
}

addEventListener("keydown", event => {
  if (Object.hasOwn(actions, event.key) && !event.ctrlKey && !event.metaKey && !event.altKey) {
    event.preventDefault();
    press(event.key);
  }
});
for (const [id, key] of [["back", "ArrowLeft"], ["play", " "], ["on", "ArrowRight"]]) {
  byId(id).addEventListener("click", () => press(key));
}
for (const index of landmarks) {
  add(byId("phases"), "button", {}, run.phases[steps[index].phase][0]).addEventListener("click", () => goTo(index));
}
byId("slider").max = last;
byId("slider").addEventListener("input", event => goTo(Number(event.target.value)));

// The wheel zooms the map around the pointer.
const box = byId("map").getBBox(), whole = [box.x - 4, box.y - 4, box.width + 8, box.height + 8];
let view = whole;
byId("map").setAttribute("viewBox", view.join(" "));
byId("map").addEventListener("wheel", event => {
  const factor = event.deltaY < 0 ? 0.8 : 1.25;
  if (view === whole && factor > 1) return;
  event.preventDefault();
  const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(byId("map").getScreenCTM().inverse());
  view = [x + (view[0] - x) * factor, y + (view[1] - y) * factor, view[2] * factor, view[3] * factor];
  if (view[2] > 0.99 * whole[2]) view = whole;
  byId("map").setAttribute("viewBox", view.join(" "));
}, { passive: false });
byId("about").textContent = run.about + (run.computedLayout ? " (computed layout)" : "");
byId("bound").textContent = `ends on ${run.verdict}`;
byId("rules").textContent = `Separations: ${run.rules}.`;
goTo(0);
