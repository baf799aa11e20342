// Fills an SVG with a curve for each edge: from the element `upper` down to the element `lower`.
function drawEdges(svg, edges) {
  const frame = svg.getBoundingClientRect();
  svg.replaceChildren(...edges.map(({ upper, lower, kind }) => {
    const [from, to] = [upper, lower].map((element) => element.getBoundingClientRect());
    const [x1, x2] = [from, to].map((box) => box.left + box.width / 2 - frame.left);
    const [y1, y2] = [from.bottom - frame.top, to.top - frame.top];
    const path = document.createElementNS(svg.namespaceURI, "path");
    path.setAttribute("d", `M${x1} ${y1}C${x1} ${(y1 + y2) / 2} ${x2} ${(y1 + y2) / 2} ${x2} ${y2}`);
    path.setAttribute("class", kind);
    return path;
  }));
}

function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}
