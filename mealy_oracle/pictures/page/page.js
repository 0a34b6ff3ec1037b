"use strict";
// Steps the machines of data.py through a word. Users' symbols are only ever set as text.

const WHOLE_UP_TO = 10; // states; a larger machine is shown around its current state
const MOST_NEIGHBOURS = 10; // more boxes than this would overlap on the ring
const TRACE_REACH = 40; // steps listed on each side of the current one
const FOLD_ABOVE = 4; // self-loops
const MOST_LISTED = 200; // transitions of one group
const NAME_LENGTH = 14; // characters in a state's box
const WIDTH = 560, HEIGHT = 320, BOX_HEIGHT = 26;

const data = JSON.parse(document.getElementById("data").textContent);
for (const state of data.panels.flatMap((panel) => panel.states)) {
  state.edges = state.edges.map(([input, output, target, wrong]) => ({ input, output, target, wrong }));
}

// The reader may leave the test for a word of their own. `position` inputs have been given.
let word = data.word;
let position = 0;

const byId = (id) => document.getElementById(id);

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

function shape(tag, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

const classes = (flags) => Object.keys(flags).filter((name) => flags[name]).join(" ");
const counted = (n, noun) => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;

// ---- Following the word

/** The states and edges along the word, for as long as the machine has a transition. */
function follow(panel) {
  const states = [0], edges = [];
  for (const input of word) {
    const edge = panel.states[states.at(-1)].edges.find((e) => e.input === input);
    if (!edge) break;
    edges.push(edge);
    states.push(edge.target);
  }
  return { panel, states, edges };
}

/** On the test itself the recorded outputs count; off it, those of the machine. */
function outputsOf(role, recorded, walks) {
  if (word === data.word && recorded.length) return recorded;
  const walk = walks.find((w) => w.panel.role === role);
  return walk ? walk.edges.map((edge) => edge.output) : [];
}

function differs(expected, observed) {
  if (expected === undefined || observed === undefined || expected === observed) return false;
  return !(data.alternatives[expected] ?? []).includes(observed);
}

// ---- The trace and the status line

function drawTrace(expected, observed) {
  const from = Math.max(0, position - TRACE_REACH);
  const to = Math.min(word.length, position + TRACE_REACH);
  const rows = [
    ["Step", (n) => String(n + 1)],
    ["Input", (n) => data.inputs[word[n]]],
  ];
  if (expected.length) rows.push([observed.length ? "Expected" : "Output", (n) => data.outputs[expected[n]]]);
  if (observed.length) rows.push(["Observed", (n) => data.outputs[observed[n]]]);
  byId("trace").replaceChildren(...(word.length ? rows : []).map(([title, text]) => {
    const row = element("tr", "", element("th", "", title));
    for (let n = from; n < to; n++) {
      const flags = { now: n === position, wrong: differs(expected[n], observed[n]) };
      const cell = element("td", classes(flags), element("div", "", text(n) ?? "–"));
      cell.onclick = () => go(n);
      row.append(cell);
    }
    return row;
  }));
  const now = byId("trace").querySelector(".now"), frame = byId("trace-frame");
  frame.scrollLeft = now ? now.offsetLeft - frame.clientWidth / 2 : frame.scrollWidth;
}

function drawStatus(expected, observed) {
  const wrong = differs(expected[position], observed[position]);
  let text = word.length ? `After all ${counted(word.length, "input")}.` : "In the initial state.";
  if (position < word.length) {
    text = `Step ${position + 1} of ${word.length}: input ${data.inputs[word[position]]}.`;
    if (wrong) text += " The answers differ.";
  }
  byId("status").textContent = text;
  byId("status").className = classes({ wrong });
  byId("first").disabled = byId("back").disabled = position === 0;
  byId("next").disabled = byId("last").disabled = position === word.length;
  byId("restore").hidden = word === data.word || !data.word.length;
}

// ---- The graph of one machine

function ring(states) {
  return states.map((state, n) => {
    const angle = Math.PI + (2 * Math.PI * n) / states.length;
    const x = WIDTH / 2 + (WIDTH / 2 - 70) * Math.cos(angle);
    return [state, { x, y: HEIGHT / 2 + (HEIGHT / 2 - 48) * Math.sin(angle) }];
  });
}

/** The states around the current one: where it came from, where it goes next, and the others. */
function neighbours(panel, current, previous, next) {
  const edges = panel.states[current].edges;
  const marked = edges.filter((edge) => edge === next || edge.wrong);
  const live = edges.filter((edge) => !panel.states[edge.target].sink);
  const near = new Set([previous, ...[...marked, ...live].map((edge) => edge.target)]);
  return [...near].filter((state) => state !== undefined && state !== current);
}

function boxName(name) {
  const letters = [...name];
  return letters.length > NAME_LENGTH ? letters.slice(0, NAME_LENGTH - 1).join("") + "…" : name;
}

/** Where the line from a box's centre towards a point leaves the box. */
function rim(box, towards) {
  const dx = towards.x - box.x, dy = towards.y - box.y;
  const share = Math.min((box.width / 2 + 3) / Math.abs(dx), (BOX_HEIGHT / 2 + 3) / Math.abs(dy));
  return { x: box.x + dx * share, y: box.y + dy * share };
}

function arrow(source, target, flags) {
  let path, bend, end;
  if (source === target) {
    const up = source.y <= HEIGHT / 2 + 1 ? -1 : 1, y = source.y + (up * BOX_HEIGHT) / 2;
    bend = { x: source.x + 22, y: y + up * 34 };
    end = { x: source.x + 7, y: y + up * 2 };
    path = `M${source.x - 7},${y} C${source.x - 22},${bend.y} ${bend.x},${bend.y} ${end.x},${end.y}`;
  } else {
    // Bent to one side, so that the arrows there and back stay apart.
    const dx = target.x - source.x, dy = target.y - source.y;
    bend = { x: source.x + dx / 2 + dy / 9, y: source.y + dy / 2 - dx / 9 };
    const start = rim(source, bend);
    end = rim(target, bend);
    path = `M${start.x},${start.y} Q${bend.x},${bend.y} ${end.x},${end.y}`;
  }
  const turn = (Math.atan2(end.y - bend.y, end.x - bend.x) * 180) / Math.PI;
  const head = { points: "0,0 -8,-3 -8,3", transform: `translate(${end.x},${end.y}) rotate(${turn})` };
  return shape("g", { class: classes({ arrow: true, ...flags }) }, shape("path", { d: path }), shape("polygon", head));
}

function stateBox(state, box, now) {
  const corner = { x: box.x - box.width / 2, y: box.y - BOX_HEIGHT / 2 };
  return shape(
    "g",
    { class: classes({ state: true, now, sink: state.sink }) },
    shape("title", {}, state.name),
    shape("rect", { ...corner, width: box.width, height: BOX_HEIGHT, rx: 9 }),
    shape("text", { x: box.x, y: box.y }, boxName(state.name)),
  );
}

function graph(panel, current, previous, next) {
  const whole = panel.size <= WHOLE_UP_TO;
  const near = whole ? [] : neighbours(panel, current, previous, next).slice(0, MOST_NEIGHBOURS);
  const centre = [current, { x: WIDTH / 2, y: HEIGHT / 2 }];
  const boxes = new Map(whole ? ring([...panel.states.keys()]) : [centre, ...ring(near)]);
  for (const [state, box] of boxes) {
    box.width = 22 + 7.5 * [...boxName(panel.states[state].name)].length;
  }
  const arrows = [];
  for (const [source, box] of boxes) {
    const bundles = new Map(); // transitions with the same ends share an arrow
    for (const edge of panel.states[source].edges) {
      const shown = whole || source === current || (source === previous && edge.target === current);
      if (!shown || !boxes.has(edge.target)) continue;
      const flags = bundles.get(edge.target) ?? {};
      if (edge === next) bundles.set(edge.target, { now: true, wrong: edge.wrong });
      else if (!flags.now) bundles.set(edge.target, { wrong: flags.wrong || edge.wrong });
    }
    for (const [target, flags] of bundles) arrows.push(arrow(box, boxes.get(target), flags));
  }
  const states = [...boxes].map(([state, box]) => stateBox(panel.states[state], box, state === current));
  const ys = [...boxes.values()].map((box) => box.y), top = Math.min(...ys) - 48;
  const view = `0 ${top} ${WIDTH} ${Math.max(...ys) + 48 - top}`;
  return shape("svg", { viewBox: view, role: "img", "aria-label": "State graph" }, ...arrows, ...states);
}

// ---- The list of the current state's transitions

function edgeRows(panel, edges, next) {
  const marked = (edge) => edge === next || edge.wrong;
  const listed = edges.filter((edge, n) => n < MOST_LISTED || marked(edge));
  const rows = listed.map((edge) => {
    const cells = [data.inputs[edge.input], `/ ${data.outputs[edge.output]}`, `→ ${panel.states[edge.target].name}`];
    const flags = { edge: true, now: edge === next, wrong: edge.wrong };
    const row = element("button", classes(flags), ...cells.map((text) => element("span", "", text)));
    row.onclick = () => take(edge.input);
    return row;
  });
  const rest = edges.length - listed.length;
  return rest ? [...rows, element("p", "hint", `and ${rest.toLocaleString("en")} more`)] : rows;
}

function edgeList(panel, current, next) {
  const large = panel.size > WHOLE_UP_TO;
  const plain = panel.states[current].edges.filter((edge) => edge !== next && !edge.wrong);
  let loops = plain.filter((edge) => edge.target === current);
  if (loops.length <= FOLD_ABOVE) loops = [];
  const sunk = plain.filter((edge) => large && edge.target !== current && panel.states[edge.target].sink);
  const folded = new Set([...loops, ...sunk]);
  const open = panel.states[current].edges.filter((edge) => !folded.has(edge));
  const fold = (name, edges, title) =>
    edges.length ? [element("details", name, element("summary", "", title), ...edgeRows(panel, edges, next))] : [];
  return [
    element("h3", "", `From ${panel.states[current].name}`),
    ...edgeRows(panel, open, next),
    ...fold("loops", loops, `${counted(loops.length, "more input")} that stay here`),
    ...fold("sinks", sunk, `${counted(sunk.length, "input")} into a sink, which no input leaves`),
  ];
}

function drawPanel({ panel, states, edges }) {
  const box = element("section", `panel ${panel.role}`, element("h2", "", panel.title));
  const current = states[position];
  if (current === undefined) {
    const known = panel.states[states.at(-1)].whole;
    box.append(element("p", "", known ? `It has no transition for step ${states.length}.` : "This part is not in the page."));
    return box;
  }
  const size = counted(panel.size, "state");
  box.append(
    element("p", "hint", panel.size > WHOLE_UP_TO ? `${size}; shown are the neighbours of the current one` : size),
    graph(panel, current, states[position - 1], edges[position]),
    ...edgeList(panel, current, edges[position]),
  );
  if (!panel.states[current].whole) {
    box.append(element("p", "hint", "The machine is too large for the page to hold all of this state's transitions."));
  }
  return box;
}

// ---- Moving

function go(to) {
  position = Math.max(0, Math.min(word.length, to));
  const walks = data.panels.map(follow);
  const expected = outputsOf("spec", data.expected, walks);
  const observed = outputsOf("faulty", data.observed, walks);
  drawStatus(expected, observed);
  drawTrace(expected, observed);
  byId("panels").replaceChildren(...walks.map(drawPanel));
}

function take(input) {
  if (word[position] !== input) word = [...word.slice(0, position), input];
  go(position + 1);
}

const moves = {
  Home: () => go(0),
  ArrowLeft: () => go(position - 1),
  ArrowRight: () => go(position + 1),
  End: () => go(word.length - (position < word.length - 1 ? 1 : 0)), // stops at the last step first
};
byId("first").onclick = moves.Home;
byId("back").onclick = moves.ArrowLeft;
byId("next").onclick = moves.ArrowRight;
byId("last").onclick = moves.End;
byId("restore").onclick = () => {
  word = data.word;
  go(0);
};
document.addEventListener("keydown", (event) => {
  if (!Object.hasOwn(moves, event.key) || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  moves[event.key]();
});

byId("stage").hidden = !data.panels.length && !word.length;
go(0);
