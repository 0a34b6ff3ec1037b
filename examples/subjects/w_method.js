// The W-method, as a generator for `mealy-oracle validate generator --command`.
// It reads one request a line, and writes one reply a line.
// With the argument --one-short its middle part is one input too short, which `validate` finds.

const readline = require("readline");

const oneShort = process.argv.includes("--one-short");

function stepper(machine) {
  const rows = new Map(machine.transitions.map((row) => [JSON.stringify(row.slice(0, 2)), row]));
  return (state, input) => {
    const [, , output, target] = rows.get(JSON.stringify([state, input]));
    return { output, target };
  };
}

function accessWords(machine, step) {
  const words = new Map([[machine.initial, []]]);
  for (const [state, word] of words) {
    for (const input of machine.inputs) {
      const { target } = step(state, input);
      if (!words.has(target)) words.set(target, [...word, input]);
    }
  }
  return words;
}

function separatingWord(machine, step, first, second) {
  const queue = new Map([[JSON.stringify([first, second]), []]]);
  for (const [pair, word] of queue) {
    for (const input of machine.inputs) {
      const [left, right] = JSON.parse(pair).map((state) => step(state, input));
      if (left.output !== right.output) return [...word, input];
      const next = JSON.stringify([left.target, right.target]);
      if (!queue.has(next)) queue.set(next, [...word, input]);
    }
  }
  return null;
}

function generate({ machine, k }) {
  const step = stepper(machine);
  const access = accessWords(machine, step);
  const states = [...access.keys()];
  const suffixes = new Map([["[]", []]]);
  for (const [n, first] of states.entries()) {
    for (const second of states.slice(0, n)) {
      const word = separatingWord(machine, step, first, second);
      if (word === null) return { error: `${first} and ${second} are equivalent` };
      suffixes.set(JSON.stringify(word), word);
    }
  }
  const cover = [...access.values()];
  const suite = [];
  let layer = cover;
  for (let depth = 0; depth <= (oneShort ? k : k + 1); depth++) {
    if (depth > 0) layer = layer.flatMap((word) => machine.inputs.map((i) => [...word, i]));
    for (const word of layer) {
      for (const suffix of suffixes.values()) suite.push([...word, ...suffix]);
    }
  }
  return { suite, cover };
}

readline
  .createInterface({ input: process.stdin })
  .on("line", (line) => console.log(JSON.stringify(generate(JSON.parse(line)))));
