const byId = (id) => document.getElementById(id);
const all = (selector) => [...document.querySelectorAll(selector)];
const { plays, edges } = JSON.parse(byId("data").textContent);
const nodes = Object.fromEntries(all("[data-node]").map((node) => [node.dataset.node, node]));
const position = byId("position");
let play, chosen;

function drawLattice() {
  drawEdges(document.querySelector("#lattice svg"), edges.map(([inner, outer]) => ({
    upper: nodes[outer],
    lower: nodes[inner],
    kind: [inner, outer].includes(chosen?.dataset.node) ? "proved near" : "proved",
  })));
}

function showStep(number) {
  position.value = number;
  const at = position.valueAsNumber, step = play.steps[at], trail = new Set(step.trail);
  const state = (l) => trail.has(l) ? "on" : trail.has(-l) && play.legend[1] ? "off" : "";
  const literal = (l) => element("span", `literal ${state(l)}`, l);
  const active = new Set(step.clauses);
  byId("count").textContent = `${at + 1} of ${play.steps.length}`;
  byId("says").textContent = step.text;
  byId("back").ariaDisabled = at === 0;
  byId("next").ariaDisabled = at === play.steps.length - 1;
  byId("trail").replaceChildren(...step.trail.map(literal));
  byId("clauses").replaceChildren(...play.clauses.map((clause, index) => element(
    "span",
    active.has(index) ? "clause active" : "clause",
    ...(clause.length ? clause.map(literal) : [literal("∅")]),
  )));
  const first = document.querySelector(".clause.active");
  if (first) byId("clauses").scrollTop = first.offsetTop - byId("clauses").offsetTop - 40;
}

function startPlay() {
  position.max = play.steps.length - 1;
  byId("scope").textContent = play.whole ? "The formula" : "The clauses that take part";
  byId("legend").replaceChildren("Key:", ...play.legend.map(
    (meaning, index) => element("span", index ? "literal off" : "literal on", meaning),
  ));
  showStep(0);
}

function choose(button) {
  chosen = button;
  const { node, verdict } = button.dataset;
  for (const other of all("[data-verdict]")) other.ariaPressed = other === button;
  for (const part of all("[data-about-node]")) part.hidden = part.dataset.aboutNode !== node;
  for (const part of all("[data-about-verdict]")) part.hidden = part.dataset.aboutVerdict !== verdict;
  play = plays[verdict];
  byId("player").hidden = !play;
  if (play) startPlay();
  drawLattice();
}

for (const button of all("[data-verdict]")) {
  button.onclick = () => {
    choose(button);
    // On a narrow screen the panel lies below the lattice.
    const below = byId("selected").offsetTop > byId("lattice").offsetTop;
    if (below) byId("selected").scrollIntoView();
  };
}
byId("back").onclick = () => showStep(position.valueAsNumber - 1);
byId("next").onclick = () => showStep(position.valueAsNumber + 1);
position.oninput = () => showStep(position.valueAsNumber);
document.onkeydown = (event) => {
  const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (move && play && event.target !== position && !event.altKey && !event.metaKey) {
    showStep(position.valueAsNumber + move);
  }
};
new ResizeObserver(drawLattice).observe(byId("lattice"));

const decided = all("[data-verdict]:not(.follows)").filter((button) => button.dataset.verdict);
const failing = decided.filter((button) => button.matches(".bad"));
// What propagation misses is what the author of an encoding came to see.
const miss = failing.find((button) => ["uc", "pc"].includes(button.dataset.verdict));
choose(miss ?? failing[0] ?? decided[0]);
