// Keys, buttons, play and links. They only choose which frame is painted.
const lastStep = frames.at(-1).step;
const firstFrameOf = [];
frames.forEach((frame, place) => {
  firstFrameOf[frame.step] ??= place;
});
firstFrameOf.push(frames.length);
let timer = null;

// Without a beat, the last of the step.
function frameAt(step, beat = Infinity) {
  const within = Math.min(Math.max(step, 0), lastStep);
  return Math.min(firstFrameOf[within] + Math.max(beat, 0), firstFrameOf[within + 1] - 1);
}

function show(target, glides = false) {
  windTo(Math.min(Math.max(target, 0), frames.length - 1));
  const frame = frames[shown.frame];
  paintWords(frame);
  paintLegend(frame);
  paintPicture(frame, glides);
  paintMap();
  paintCard();
  byId("slider").value = frame.step;
  byId("step").textContent = `step ${frame.step} of ${lastStep}`;
  byId("phases").value = frame.phase;
}

// Browsers limit how often the address may change, so it follows once the stepping has stopped.
let linking = null;
function go(target, glides = false) {
  pause();
  show(target, glides);
  clearTimeout(linking);
  linking = setTimeout(() => {
    const step = frames[shown.frame].step;
    history.replaceState(null, "", `#step=${step}&beat=${shown.frame - firstFrameOf[step] + 1}`);
  }, 150);
}

function followLink() {
  const link = new URLSearchParams(location.hash.slice(1));
  const [step, beat] = ["step", "beat"].map(name => parseInt(link.get(name)));
  pause();
  show(Number.isNaN(step) ? frameAt(...run.opens) : frameAt(step, Number.isNaN(beat) ? Infinity : beat - 1));
}

function pause() {
  clearTimeout(timer);
  timer = null;
  byId("play").textContent = "Play";
}

// A beat of a longer step stays for as long as it takes to read.
function playOn() {
  show(shown.frame + 1, true);
  if (shown.frame === frames.length - 1) {
    pause();
    return;
  }
  const { step, says } = frames[shown.frame];
  const isRoutine = firstFrameOf[step + 1] - firstFrameOf[step] === 1;
  timer = setTimeout(playOn, isRoutine ? 700 : 35 * says.length);
}

function playOrPause() {
  if (timer !== null) {
    go(shown.frame);
    return;
  }
  if (shown.frame === frames.length - 1) {
    show(0);
  }
  byId("play").textContent = "Pause";
  playOn();
}

function goToPhase(way) {
  const step = frames[shown.frame].step;
  const landmarks = [...run.phases.map(phase => phase.step).filter(first => first !== null), lastStep];
  const found = way > 0 ? landmarks.find(first => first > step) : landmarks.findLast(first => first < step);
  go(frameAt(found ?? step));
}

function pick(cell) {
  shown.picked = cell;
  paintMap();
  paintCard();
}

function findCell() {
  const wanted = byId("find").value.trim().toLowerCase();
  const names = network.cells.map(cell => cell.name.toLowerCase());
  const cell = names.includes(wanted) ? names.indexOf(wanted) : names.findIndex(name => name.includes(wanted));
  byId("find").setCustomValidity(cell < 0 ? "No cell has that in its name." : "");
  if (wanted !== "" && byId("find").reportValidity()) {
    bringIntoSight(cell);
    pick(cell);
    byId("find").blur();
  }
}

const PAN = 60;
const KEYS = {
  "ArrowRight": () => go(shown.frame + 1, true),
  "ArrowLeft": () => go(shown.frame - 1),
  ".": () => go(frameAt(frames[shown.frame].step + 1)),
  ",": () => go(frameAt(frames[shown.frame].step - 1)),
  " ": playOrPause,
  "n": () => goToPhase(1),
  "p": () => goToPhase(-1),
  "Home": () => go(0),
  "End": () => go(frames.length - 1),
  "/": () => byId("find").select(),
  "Escape": () => pick(null),
  "z": () => zoomBy(1.5),
  "Z": () => zoomBy(1 / 1.5),
  "H": () => panBy([-PAN, 0]),
  "L": () => panBy([PAN, 0]),
  "K": () => panBy([0, -PAN]),
  "J": () => panBy([0, PAN]),
};

// A control that has the focus keeps the keys that it needs.
function belongsToControl({ target, key }) {
  if (target.id === "find" || target.id === "phases") {
    return true;
  }
  return key === " " && target.tagName === "BUTTON";
}

addEventListener("keydown", event => {
  if (event.key === "Enter" && event.target.id === "find") {
    findCell();
  }
  const action = KEYS[event.key];
  if (action && !belongsToControl(event) && !event.ctrlKey && !event.metaKey && !event.altKey) {
    event.preventDefault();
    action();
  }
});
addEventListener("hashchange", followLink);
addEventListener("resize", () => show(shown.frame));
byId("back").onclick = KEYS.ArrowLeft;
byId("on").onclick = KEYS.ArrowRight;
byId("play").onclick = playOrPause;
byId("closer").onclick = KEYS.z;
byId("further").onclick = KEYS.Z;
byId("whole").onclick = () => zoomBy(0);
byId("close").onclick = KEYS.Escape;
byId("find").onchange = findCell;
byId("find").oninput = () => byId("find").setCustomValidity("");
byId("slider").oninput = () => go(frameAt(Number(byId("slider").value)));
byId("phases").onchange = () => go(frameAt(run.phases[byId("phases").value].step, 0));
watchPointers(pick);

byId("about").textContent = run.about;
byId("rules").textContent = run.rules;
byId("slider").max = lastStep;
network.cells.forEach(cell => byId("names").append(element("option", cell.name)));
run.phases.forEach((phase, value) => {
  if (phase.step !== null) {
    byId("phases").append(element("option", phase.name, { value }));
  }
});
map.classList.toggle("large", radii[radii.length >> 1] * scaleToFit() < RADIUS_TO_READ / 2);
document.querySelector("footer").hidden = run.isPlan;
byId("card").style.bottom = document.querySelector("footer").offsetHeight + "px";
followLink();
