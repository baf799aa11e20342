const byId = (id) => document.getElementById(id);
const all = (selector) => [...document.querySelectorAll(selector)];
const dependencies = JSON.parse(byId("dependencies").textContent);
const claims = all(".claim");
const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const texts = claims.map((claim) => folded(
  [...claim.querySelectorAll(":scope > summary, .evidence dd, .notice")].map((part) => part.textContent).join(" "),
));
const filters = ["search", "paper", "status"].map(byId);
const KINDS = { claim: "claim", lemma: "lemma", contract: "proved contract" };

function filter() {
  const [search, paper, status] = filters.map((control) => control.value);
  const words = folded(search).split(/\s+/);
  claims.forEach((claim, number) => {
    claim.hidden = !words.every((word) => texts[number].includes(word))
      || !["", claim.dataset.paper].includes(paper) || !["", claim.dataset.status].includes(status);
  });
  byId("count").textContent = `${claims.filter((claim) => !claim.hidden).length} of ${claims.length}`;
}

function showView(name) {
  for (const view of all(".view")) view.hidden = view.id !== name;
  for (const button of all("[data-view]")) button.ariaPressed = button.dataset.view === name;
}

function reveal(claim) {
  showView("claims");
  if (claim.hidden) filters.forEach((control) => { control.value = ""; });
  filter();
  claim.open = true;
  claim.querySelector("summary").focus();
  claim.scrollIntoView();
}

// Each node lies below all that use it, and near the middle of them.
function layersOf(graph) {
  const users = graph.map((_, used) => [...graph.keys()].filter((n) => graph[n].uses.includes(used)));
  const depths = [], across = [], layers = [];
  const depth = (n) => depths[n] ??= Math.max(-1, ...users[n].map(depth)) + 1;
  for (const n of graph.keys()) (layers[depth(n)] ??= []).push(n);
  const middle = (n) => users[n].reduce((sum, user) => sum + across[user], 0) / users[n].length;
  for (const layer of layers) {
    layer.sort((one, other) => middle(one) - middle(other));
    layer.forEach((n, place) => { across[n] = (place + 1) / (layer.length + 1); });
  }
  return layers;
}

function drawGraph(claim, graph) {
  const frame = claim.querySelector(".graph");
  const edges = graph.flatMap((node, user) => node.uses.map((used) => [user, used]));
  const buttons = graph.map((node, n) => element(
    "button",
    node.kind,
    ...node.name.split(/(?<=[_:])/).flatMap((piece) => [piece, element("wbr", "")]),
    element("small", "", n ? KINDS[node.kind] : "this statement"),
  ));
  let chosen;
  const draw = () => drawEdges(frame.querySelector("svg"), edges.map((edge) => (
    { upper: buttons[edge[0]], lower: buttons[edge[1]], kind: edge.includes(chosen) ? "near" : "" }
  )));
  function choose(n) {
    chosen = n;
    const { name, says, uses } = graph[n];
    const near = edges.filter((edge) => edge.includes(n)).flat();
    buttons.forEach((button, other) => {
      button.ariaPressed = other === n;
      button.classList.toggle("near", near.includes(other));
    });
    const used = uses.map((other) => graph[other].name).join(", ") || "no lemma or contract";
    claim.querySelector(".about").replaceChildren(
      element("b", "mono", name), ` ${says}`, element("br", ""), element("span", "small", `Uses ${used}.`),
    );
    draw();
  }
  buttons.forEach((button, n) => { button.onclick = () => choose(n); });
  frame.append(...layersOf(graph).map((layer) => element("div", "layer", ...layer.map((n) => buttons[n]))));
  frame.parentElement.scrollLeft = (frame.offsetWidth - frame.parentElement.offsetWidth) / 2;
  choose(0);
  new ResizeObserver(draw).observe(frame);
}

claims.forEach((claim, number) => {
  if (dependencies[number].length) {
    claim.addEventListener("toggle", () => drawGraph(claim, dependencies[number]), { once: true });
  }
});
for (const control of filters) control.oninput = filter;
for (const button of all("[data-view]")) button.onclick = () => showView(button.dataset.view);
for (const link of all("[data-claim]")) link.onclick = () => reveal(claims[link.dataset.claim]);
filter();
if (claims.length === 1) claims[0].open = true;
const linked = claims.find((claim) => `#${claim.id}` === location.hash);
if (linked) reveal(linked);
