// Plays the recording that recording.py made. Every text enters the page as a text node.
const byId = (id) => document.getElementById(id);
const run = JSON.parse(byId("run")?.textContent ?? "null");
const MOST_VERTICES = 80;

function build(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}
const html = (tag, style, ...children) => build(document.createElement(tag), { class: style }, children);
const svg = (tag, attributes, ...children) =>
  build(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

const count = (number) => number.toLocaleString("en");
const literalText = (literal) => (literal < 0 ? `¬${-literal}` : `${literal}`);
const brief = (texts, glue) => [...texts.slice(0, 12), ...(texts.length > 12 ? ["…"] : [])].join(glue);
const literalsText = (literals) => brief(literals.map(literalText), ", ");
const clauseName = (at) => (at < run.given ? `C${at + 1}` : `D${at - run.given + 1}`);
const clauseText = (at) =>
  `${clauseName(at)} = ${run.clauses[at].length ? `(${brief(run.clauses[at].map(literalText), " ∨ ")})` : "∅"}`;

/** The settings of a frame by their literals, oldest first. */
function trailOf(frame) {
  const settings = [];
  for (let at = frame.state.setting; at !== null; at = run.settings[at].previous) settings.push(run.settings[at]);
  return new Map(settings.reverse().map((setting) => [setting.literal, setting]));
}

function caption({ kind, literals, clause, level }, trail) {
  if (step < last && run.captions[step - 1]) return run.captions[step - 1];
  const set = literalsText(literals);
  const used = clause === null ? null : clauseText(clause);
  switch (kind) {
    case "start": return set ? `The formula as given, assuming ${set}.` : "The formula as given.";
    case "decision": return `Level ${level} opens: try ${set || "no literal"}.`;
    case "sub-model": return `Level ${level} opens: propagate ${set}, which leaves one true literal in ${used ?? "a clause"}.`;
    case "unit":
      if (used) return `${used} forces ${set}.`;
      return trail.get(literals[0]).cause === "chosen" ? `The choice ${set} is propagated as a unit clause.` : `${set} is forced.`;
    case "pure": return `${set} is pure: its negation is in no clause that is left.`;
    case "conflict": return used ? `${used} is false.` : "No model extends this assignment.";
    case "resolvent": return `Resolution derives ${used}.`;
    case "learnt": return `Learn ${used}, and jump back to level ${level}.`;
    case "backtrack": return `Go back to level ${level}${used ? `, where ${used} must now hold` : ""}.`;
    case "count": return "The maximum terms are counted.";
    case "satisfied": return "The search has succeeded.";
    default: return (run.omitted ? `After ${count(run.omitted)} more steps, the` : "The") + {
      SAT: " answer is satisfiable. This is the model.",
      UNSAT: " answer is unsatisfiable.",
      UNKNOWN: ` run ends with no answer: ${run.reason}.`,
    }[run.status];
  }
}

// The formula and the assignment

function clauseState(clause, trail) {
  const isTautology = clause.some((literal, at) => clause[at + 1] === -literal);
  if (isTautology || clause.some((literal) => trail.has(literal))) return "satisfied";
  return ["false", "unit"][clause.filter((literal) => !trail.has(-literal)).length] ?? "open";
}

function clauseChip({ at, state }, frame, trail, shrink) {
  const literals = run.clauses[at].filter((literal) => !(shrink && trail.has(-literal)));
  const parts = literals.flatMap((literal) =>
    [" ∨ ", html(trail.has(literal) ? "b" : trail.has(-literal) ? "s" : "span", "", literalText(literal))]);
  const style = `clause ${state}${at < run.given ? "" : " derived"}${at === frame.clause ? " current" : ""}`;
  const chip = html("li", style, html("small", "", clauseName(at)), ...(parts.length ? parts.slice(1) : ["∅"]));
  chip.title = state;
  return chip;
}

function showFormula(frame, trail) {
  const shrink = byId("shrink").checked;
  const closed = new Set(run.local);
  for (const at of frame.state.derived) closed.delete(at);
  const all = run.clauses.slice(0, frame.known)
    .map((clause, at) => ({ at, state: clauseState(clause, trail) }))
    .filter(({ at }) => !closed.has(at));
  const left = all.filter(({ state }) => state !== "satisfied");
  const wanted = shrink ? left : all;
  const listed = wanted.filter(({ at }, place) => place < run.mostListed || at === frame.clause);
  byId("formula").replaceChildren(...listed.map((clause) => clauseChip(clause, frame, trail, shrink)));
  byId("left").textContent = `${count(left.length)} of ${count(all.length)} clauses left`;
  byId("unlisted").textContent = wanted.length > listed.length
    ? `The list is cut after ${run.mostListed} clauses; ${count(wanted.length - listed.length)} are not shown.`
    : listed.length ? "" : "No clause is left to satisfy.";
  reveal(byId("formula"), ".current");
}

function showAssignment(frame, trail) {
  const levels = Array.from({ length: frame.level + 1 }, () => html("div", "chips"));
  for (const { literal, level, cause, reason } of trail.values()) {
    const chip = html("span", `literal ${cause}${frame.literals.includes(literal) ? " current" : ""}`, literalText(literal));
    chip.title = reason === null ? cause : `forced by ${clauseText(reason)}`;
    levels[level].append(chip);
  }
  byId("assignment").replaceChildren(...levels.map((chips, level) =>
    html("div", "level", html("span", "", `level ${level}`), chips.hasChildNodes() ? chips : html("div", "muted", "–"))));
  byId("values").hidden = !trail.size;
  byId("assigned").textContent = `${count(trail.size)} set`;
  reveal(byId("assignment"), ".current");
}

// The algorithm's own tables, its source and its contracts

function showIdeas() {
  for (const panel of document.querySelectorAll(".idea")) {
    const { from = 0, until = Infinity } = panel.dataset;
    panel.hidden = step < +from || step >= +until;
    const rows = [...panel.querySelectorAll("[data-step]")];
    const current = step < last && rows.findLast((row) => +row.dataset.step <= step);
    for (const row of rows) row.className = row === current ? "current" : +row.dataset.step > step ? "ahead" : "";
    reveal(panel.querySelector(".scroll"), ".current td");
  }
}

/** The calls in progress, as places. Before the first step, it is the head of the outermost function. */
function callsOf(frame) {
  if (frame.kind !== "start") return frame.calls;
  return run.frames.at(-1).calls.map(([listing]) => [listing, run.listings[listing].first]);
}

function showSource(frame, trail, chosen = callsOf(frame).length - 1) {
  const calls = callsOf(frame);
  byId("source-panel").hidden = !calls.length;
  if (!calls.length) return;
  byId("calls").replaceChildren(...calls.flatMap(([listing], depth) => {
    const button = html("button", "mono", run.listings[listing].name);
    button.ariaPressed = depth === chosen;
    button.addEventListener("click", () => {
      showSource(frame, trail, depth);
      byId("calls").querySelector("[aria-pressed=true]").focus();
    });
    return depth ? ["›", button] : [button];
  }));
  const [listing, current] = calls[chosen];
  const { first, lines } = run.listings[listing];
  const held = new Set(frame.checks.filter(([, applied]) => applied).map(([at]) => String(run.contracts[at].place)));
  byId("source").replaceChildren(...lines.map((text, at) => {
    const styles = ["line", first + at === current && "current", held.has(String([listing, first + at])) && "held",
      /^\s*(#|""")/.test(text) && "muted"];
    const line = html("div", styles.filter(Boolean).join(" "), html("span", "muted", String(first + at)), html("code", "", text));
    line.style.setProperty("--indent", `${text.search(/\S|$/) + 4}ch`);
    return line;
  }));
  const variables = chosen === calls.length - 1 ? Object.entries(frame.variables) : [];
  byId("variables").replaceChildren(...variables.flatMap(([name, value]) => [html("dt", "", name), html("dd", "", value)]));
  byId("variables").hidden = !variables.length;
  reveal(byId("source"), ".current");
}

function showChecks(frame) {
  byId("checks-panel").hidden = !frame.checks.length;
  byId("checks").replaceChildren(...frame.checks.map(([at, applied, times]) => {
    const { name, kind, meaning, function: owner } = run.contracts[at];
    const remark = ` ${kind} in ${owner}${times > 1 ? ` ×${count(times)}` : ""}${applied ? "" : ", does not apply"}`;
    return html("li", applied ? "held" : "idle", html("span", "name", name), html("span", "muted small", remark), html("div", "small", meaning));
  }));
}

/** Scroll a box, and not the page, until its first match is in sight. */
function reveal(box, selector) {
  const inner = box.querySelector(selector)?.getBoundingClientRect();
  if (!inner) return;
  const outer = box.getBoundingClientRect();
  if (inner.top < outer.top + 40 || inner.bottom > outer.bottom - 40) box.scrollTop += inner.top - outer.top - outer.height / 2;
  if (inner.left < outer.left || inner.right > outer.right) box.scrollLeft += inner.left - outer.left - outer.width / 2;
}

// The search tree and the implication graph

const pillWidth = (label) => Math.max(28, 7.3 * label.length + 14);
const pill = (x, y, label, width = pillWidth(label)) =>
  [svg("rect", { x: x - width / 2, y: y - 11, width, height: 22, rx: 11 }), svg("text", { x, y }, label)];

/** Draw the whole tree once. A parent stands over the middle of its children. */
function drawTree() {
  const nodes = run.nodes.map((node) => ({ ...node, children: [] }));
  run.frames.forEach(({ kind, state }, step) => {
    if (kind === "conflict" || kind === "satisfied") nodes[state.node].end = { kind, step };
  });
  for (const node of nodes) {
    const words = node.literals.map(literalText);
    node.label = words.slice(0, 3).join(" ") + (words.length > 3 ? " …" : "") || (node.parent === null ? "start" : "∅");
    node.y = node.parent === null ? 16 : nodes[node.parent].y + 44;
    nodes[node.parent]?.children.push(node);
  }
  for (const node of [...nodes].reverse()) {
    node.below = node.children.reduce((sum, child) => sum + child.room, 0);
    node.room = Math.max(pillWidth(node.label) + 24, node.below);
  }
  nodes[0].x = nodes[0].room / 2;
  for (const node of nodes) {
    let edge = node.x - node.below / 2;
    for (const child of node.children) [child.x, edge] = [edge + child.room / 2, edge + child.room];
    const above = nodes[node.parent];
    const link = above ? [svg("path", { d: `M${above.x} ${above.y + 11}C${above.x} ${above.y + 26} ${node.x} ${node.y - 26} ${node.x} ${node.y - 11}` })] : [];
    node.shape = svg("g", {}, svg("title", {}, `step ${node.step}: ${literalsText(node.literals) || node.label}`),
      ...link, ...pill(node.x, node.y, node.label, pillWidth(node.label) + 14));
    node.shape.addEventListener("click", () => go(node.step));
  }
  const height = Math.max(...nodes.map((node) => node.y)) + 16;
  byId("tree").append(svg("svg", { width: nodes[0].room, height }, ...nodes.map((node) => node.shape)));
  return nodes;
}

function showTree(frame) {
  byId("tree-panel").hidden = tree.length === 1;
  const open = new Set();
  for (let node = tree[frame.state.node]; node; node = tree[node.parent]) open.add(node);
  for (const node of tree) {
    const ended = node.end?.step <= step ? node.end.kind : null;
    const styles = [node.step > step && "ahead", open.has(node) && "open", node === tree[frame.state.node] && "here",
      { conflict: "failed", satisfied: "solved" }[ended]];
    node.shape.setAttribute("class", styles.filter(Boolean).join(" "));
    node.shape.lastChild.textContent = node.label + ({ conflict: " ✗", satisfied: " ✓" }[ended] ?? "");
  }
  reveal(byId("tree"), ".here rect");
}

/** The literals that lead to the false clause, nearest first, and then laid out in columns. */
function conflictCone(conflict, trail) {
  const sources = (reason, literal) =>
    reason === null ? [] : run.clauses[reason].filter((other) => other !== literal).map((other) => -other);
  const cone = new Map([[0, { literal: 0, reason: conflict, cause: "failed", column: 0 }]]);
  let cut = false;
  for (const literal of [0, ...[...trail.keys()].reverse()]) {
    const vertex = cone.get(literal);
    if (!vertex) continue;
    vertex.sources = sources(vertex.reason, literal);
    for (const source of vertex.sources) {
      if (!cone.has(source) && cone.size < MOST_VERTICES) cone.set(source, { ...trail.get(source), column: 0 });
      if (cone.has(source)) cone.get(source).column = Math.max(cone.get(source).column, vertex.column + 1);
      else cut = true;
    }
  }
  return { cone, cut };
}

function drawGraph(cone) {
  const columns = [];
  for (const vertex of cone.values()) (columns[vertex.column] ??= []).push(vertex);
  const label = (vertex) => (vertex.literal ? `${literalText(vertex.literal)} @${vertex.level}` : "conflict");
  const half = (vertex) => pillWidth(label(vertex)) / 2;
  const pitch = 2 * Math.max(...[...cone.values()].map(half)) + 26;
  const [width, height] = [pitch * columns.length, 54 * Math.max(...columns.map((column) => column.length)) + 40];
  columns.forEach((column, at) => column.forEach((vertex, row) => {
    vertex.x = width - pitch * (at + 0.5);
    vertex.y = height / 2 + 54 * (row - (column.length - 1) / 2);
  }));
  const edge = (from, to) => {
    const [x, end] = [from.x + half(from), to.x - half(to) - 1];
    const arch = from.column - to.column > 1 ? -38 : 0;
    return svg("path", { d: `M${x} ${from.y}Q${(x + end) / 2} ${(arch ? Math.min(from.y, to.y) : (from.y + to.y) / 2) + arch} ${end} ${to.y}`, "marker-end": "url(#arrow)" });
  };
  const arrow = svg("marker", { id: "arrow", markerWidth: 7, markerHeight: 7, refX: 7, refY: 3.5, orient: "auto" }, svg("path", { d: "M0 0L7 3.5L0 7z" }));
  const edges = [...cone.values()].flatMap((to) => to.sources.filter((from) => cone.has(from)).map((from) => edge(cone.get(from), to)));
  const vertices = [...cone.values()].map((vertex) => svg("g", { class: vertex.cause }, ...pill(vertex.x, vertex.y, label(vertex)),
    svg("text", { class: "note", x: vertex.x, y: vertex.y + 20 }, vertex.reason === null ? vertex.cause : clauseName(vertex.reason))));
  const style = `width: clamp(${0.75 * width}px, 100%, ${width}px)`;
  return svg("svg", { viewBox: `0 0 ${width} ${height}`, style }, arrow, ...edges, ...vertices);
}

function showGraph(frame, trail) {
  byId("graph").replaceChildren();
  byId("graph-panel").hidden = frame.kind !== "conflict" || !run.clauses[frame.clause]?.length;
  if (byId("graph-panel").hidden) return;
  const { cone, cut } = conflictCone(frame.clause, trail);
  byId("graph").append(drawGraph(cone));
  reveal(byId("graph"), ".failed");
  byId("graph-note").textContent = "The literals that lead to the conflict, each with its level and its reason. Where the algorithm keeps no reason, it is the first clause that was unit."
    + (cut ? ` The graph is cut at ${MOST_VERTICES} vertices.` : "");
}

// The controls

function go(target) {
  step = Math.max(0, Math.min(last, target ?? step));
  const frame = run.frames[step];
  const trail = trailOf(frame);
  byId("slider").value = step;
  byId("position").textContent = step === last ? "end" : `step ${count(step)} of ${count(last - 1)}`;
  byId("kind").textContent = frame.kind;
  byId("kind").className = `badge ${{ conflict: "bad", satisfied: "good", learnt: "warn", backtrack: "warn" }[frame.kind] ?? ""}`;
  byId("caption").textContent = caption(frame, trail);
  for (const [id, move] of Object.entries(MOVES)) {
    const to = move() ?? step;
    byId(id).setAttribute("aria-disabled", to === step || to < 0 || to > last);
  }
  for (const show of [showFormula, showAssignment, showTree, showGraph, showIdeas, showSource, showChecks]) show(frame, trail);
}

const MOVES = {
  first: () => 0,
  back: () => step - 1,
  next: () => step + 1,
  last: () => last,
  conflict: () => conflicts.find((at) => at > step) ?? conflicts[0],
};
const KEYS = { Home: "first", ArrowLeft: "back", ArrowRight: "next", End: "last", c: "conflict", C: "conflict" };

function onKey(event) {
  const scrolls = event.key.startsWith("Arrow") && event.target.scrollWidth > event.target.clientWidth;
  if (!KEYS[event.key] || scrolls || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  go(MOVES[KEYS[event.key]]());
}

let step = 0;
const last = run?.frames.length - 1;
const conflicts = run?.frames.flatMap(({ kind }, at) => (kind === "conflict" ? [at] : []));
const tree = run && drawTree();
if (run) {
  for (const [id, move] of Object.entries(MOVES)) byId(id).addEventListener("click", () => go(move()));
  for (const row of document.querySelectorAll("[data-step]")) row.addEventListener("click", () => go(+row.dataset.step));
  byId("conflict").hidden = !conflicts.length;
  byId("slider").addEventListener("input", (event) => go(event.target.valueAsNumber));
  byId("shrink").addEventListener("change", () => go(step));
  document.addEventListener("keydown", onKey);
  go(0);
}
