// The map. Outlines are zoomed, but text keeps its size, and is written only where it fits.
const LETTER = 7.3;
const LINE = 14;
const RADIUS_TO_READ = 38;
const MOST_RADIUS = 200;

const map = byId("map");
const ground = map.appendChild(element("g"));
const lettering = map.appendChild(element("g"));
const polygons = network.cells.map(cell => ground.appendChild(element("polygon", "", { points: cell.points })));
ground.append(element("path", "", { d: network.ties, stroke: "currentColor", "stroke-width": 4 }));
const radii = network.cells.map(cell => cell.clearing[2]).filter(radius => radius > 0).sort((a, b) => a - b);

// `zoom` is 1 when the whole network fits. `middle` is in the units of the network.
const camera = { zoom: 1, middle: network.size.map(length => length / 2) };

function scaleToFit() {
  return Math.min((map.clientWidth - 4) / network.size[0], (map.clientHeight - 4) / network.size[1]);
}

function scaleNow() {
  return scaleToFit() * camera.zoom;
}

function onScreen([x, y]) {
  const scale = scaleNow();
  return [map.clientWidth / 2 + (x - camera.middle[0]) * scale, map.clientHeight / 2 + (y - camera.middle[1]) * scale];
}

function paintMap() {
  const blockers = new Set(network.cells[shown.picked]?.blockers.map(([cell]) => cell));
  polygons.forEach((polygon, cell) => {
    const [[colour, opacity]] = shown.looks[cell];
    polygon.setAttribute("fill", colour);
    polygon.setAttribute("stroke", colour);
    polygon.setAttribute("fill-opacity", opacity);
    polygon.setAttribute("class", cell === shown.picked ? "picked" : blockers.has(cell) ? "blocks" : "");
  });
  paintView();
}

function paintView() {
  const scale = scaleNow();
  const [left, top] = onScreen([0, 0]);
  ground.setAttribute("transform", `translate(${left} ${top}) scale(${scale})`);
  const texts = [];
  network.cells.forEach(({ clearing: [x, y, radius] }, cell) => {
    const place = [left + x * scale, top + y * scale];
    if (radius * scale >= LETTER && isInSight(place)) {
      texts.push(...textOf(cell, place, radius * scale));
    }
  });
  lettering.replaceChildren(...texts, ...scaleBar(scale));
}

function isInSight([x, y]) {
  return x >= 0 && x <= map.clientWidth && y >= 0 && y <= map.clientHeight;
}

// Wide characters take two places.
function widthOf(text) {
  return [...text].reduce((width, letter) => width + (letter.codePointAt(0) >= 0x2e80 ? 2 : 1), 0);
}

function textOf(cell, [x, y], radius) {
  const [, tag, words, marked] = shown.looks[cell];
  const name = network.cells[cell].name;
  const room = Math.floor(1.9 * radius / LETTER);
    const heading = [`${name} ${tag}`.trim(), tag || name].find(text => widthOf(text) <= room);
  if (heading === undefined) {
    const first = String(words?.[0] ?? marked[0] ?? shown.channels[cell][0] ?? "");
    return first !== "" && first.length <= room ? [element("text", first, { x, y: y + 4 })] : [];
  }
  const lines = wrapped(words ?? shown.channels[cell], marked, room - 1, Math.floor(1.55 * radius / LINE) - 1);
  const first = y + 4 - lines.length * LINE / 2;
  const texts = [element("text", heading, { x, y: first, class: "name" })];
  lines.forEach((line, row) => {
    const text = element("text", "", { x, y: first + (row + 1) * LINE });
    for (const word of line) {
      text.append(element("tspan", word, { class: marked.includes(word) ? "marked" : "" }), " ");
    }
    texts.push(text);
  });
  return texts;
}

// A list that does not fit shows the marked channels, or else its start, and then that it is cut.
function wrapped(words, marked, room, mostLines) {
  const linesOf = all => {
    const lines = [];
    for (const word of all) {
      const last = lines.at(-1);
      if (last && [...last, word].join(" ").length <= room) {
        last.push(word);
      } else {
        lines.push([word]);
      }
    }
    return lines;
  };
  const fits = lines => lines.length <= mostLines && lines.every(line => line.join(" ").length <= room + 1);
  const whole = linesOf(words.slice(0, Math.max(room * mostLines, 0) + 1));
  if (fits(whole)) {
    return whole;
  }
  const kept = (marked.length > 0 ? marked : words).slice(0, Math.max(room * mostLines, 0));
  while (kept.length > 0 && !fits(linesOf([...kept, "…"]))) {
    kept.pop();
  }
  return kept.length > 0 ? linesOf([...kept, "…"]) : [];
}

function scaleBar(scale) {
  const [length, label] = network.scaleBar ?? [Infinity];
  const width = length * scale;
  if (width > map.clientWidth - 80) {
    return [];
  }
  const y = map.clientHeight - 8;
  const line = element("path", "", { d: `M2 ${y - 4}v8m0-4h${width}m0-4v8`, fill: "none", stroke: "currentColor" });
  return [line, element("text", label, { x: width + 8 + label.length * LETTER / 2, y: y + 4 })];
}

function panBy([right, down]) {
  const scale = scaleNow();
  const moved = [camera.middle[0] + right / scale, camera.middle[1] + down / scale];
  const centre = network.size.map(length => length / 2);
  camera.middle = camera.zoom > 1 ? moved.map((at, axis) => Math.min(Math.max(at, 0), network.size[axis])) : centre;
  paintView();
}

// `offset` is the point that stays, from the middle of the map.
function zoomBy(factor, offset = [0, 0]) {
  const before = camera.zoom;
  const most = Math.max(MOST_RADIUS / (radii[0] * scaleToFit()), 1);
  camera.zoom = Math.min(Math.max(before * factor, 1), most);
  panBy(offset.map(length => length * (camera.zoom / before - 1)));
}

function bringIntoSight(cell) {
  const [x, y, radius] = network.cells[cell].clearing;
  if (radius * scaleNow() < RADIUS_TO_READ * 0.7 || !isInSight(onScreen([x, y]))) {
    camera.middle = [x, y];
    zoomBy(Math.max(RADIUS_TO_READ / (radius * scaleNow()), 1));
  }
}

function watchPointers(onPick) {
  const pointers = new Map();
  let travel = 0;
  const offsetOf = event => {
    const box = map.getBoundingClientRect();
    return [event.clientX - box.left - box.width / 2, event.clientY - box.top - box.height / 2];
  };
  map.addEventListener("pointerdown", event => {
    pointers.set(event.pointerId, offsetOf(event));
    travel = 0;
  });
  addEventListener("pointermove", event => {
    const from = pointers.get(event.pointerId);
    if (!from) {
      return;
    }
    const to = offsetOf(event);
    pointers.set(event.pointerId, to);
    travel += Math.hypot(to[0] - from[0], to[1] - from[1]);
    const [, other] = [...pointers].find(([id]) => id !== event.pointerId) ?? [];
    if (other) {
      const distance = point => Math.max(Math.hypot(point[0] - other[0], point[1] - other[1]), 1);
      zoomBy(distance(to) / distance(from), other);
    } else {
      panBy([from[0] - to[0], from[1] - to[1]]);
    }
  });
  for (const ending of ["pointerup", "pointercancel"]) {
    addEventListener(ending, event => pointers.delete(event.pointerId));
  }
  map.addEventListener("click", event => {
    const cell = polygons.indexOf(event.target);
    if (travel < 6) {
      onPick(cell < 0 || cell === shown.picked ? null : cell);
    }
  });
  map.addEventListener("wheel", event => {
    event.preventDefault();
    zoomBy(event.deltaY < 0 ? 1.25 : 0.8, offsetOf(event));
  }, { passive: false });
}
