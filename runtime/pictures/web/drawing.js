// Items as SVG elements. Text from the input only ever becomes a text node, never markup.

const namedStyle = { named: true, radius: 5, cell: 4, link: 20, pitch: 22, straightTrunks: false };
const denseStyle = { named: false, radius: 3, cell: 6, link: 6, pitch: 9, straightTrunks: true };
const lineGrey = "#A5AFBA";
const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `12px ${getComputedStyle(document.body).fontFamily}`;

function svgElement(parent, name, attributes) {
  const element = document.createElementNS(byId("tree").namespaceURI, name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  return parent.appendChild(element);
}

function htmlElement(parent, name, text = "") {
  const element = parent.appendChild(document.createElement(name));
  element.textContent = text;
  return element;
}

function drawSetMark(parent, set, x, radius) {
  const transform = `translate(${x} 0) scale(${radius})`;
  svgElement(parent, "path", { d: data.shapes[set], fill: data.colours[set], transform });
}

function addSetKey(parent, set, text) {
  const key = htmlElement(parent, "span");
  drawSetMark(svgElement(key, "svg", { class: "mark", viewBox: "-1 -1 2 2" }), set, 0, 1);
  key.append(text);
}

function measure(item, style, namesTips) {
  const isVertex = item.kind === "vertex";
  const isTip = !item.children.length;
  const growth = Math.min(Math.log10(item.count), 4) * (style.named ? 1 : 3);
  item.radius = style.radius + (item.kind === "fold" ? growth : 0);
  const marks = isVertex ? Math.max(setsIn(item.sets).length, 1) : item.kind === "run" ? 3 : 1;
  item.markWidth = item.radius * (2 + 2.3 * (marks - 1));
  if (isVertex) {
    const isNamed = style.named || (isTip && namesTips);
    item.label = isNamed ? data.labels[item.vertex] ?? data.ids[item.vertex] : "";
    const centres = item.label ? plan.centres[item.vertex] : "";
    if (isNamed) item.label += (plan.shares[item.vertex] ?? "") + (centres ?? "");
  } else {
    const isLarge = item.count >= Math.max(parents.length / 120, 10);
    item.label = style.named || isLarge ? summaryOf(item) : "";
  }
  item.width = item.markWidth + (item.label ? 6 + ruler.measureText(item.label).width : 0);
  item.below = Math.max(style.pitch / 2, item.radius + 1, item.label ? 8 : 0);
  item.above = item.label && !isTip ? 18 : item.below;
}

function drawEdges(view, items, style) {
  const paths = new Map([[lineGrey, ""]]);
  for (const item of items) {
    if (item.parent < 0) continue;
    const from = items[item.parent];
    const shared = item.kind === "fold" ? 0 : item.sets & from.sets;
    const area = item.kind === "vertex" && plan.areaColours[item.vertex];
    const isInOneArea = area && area === plan.areaColours[from.vertex];
    const ofSet = shared && !area ? data.colours[setsIn(shared).at(-1)] : lineGrey;
    const colour = isInOneArea ? area : ofSet;
    const end = item.x + (item.kind === "vertex" ? style.radius : 1);
    const start = from.x + from.markWidth - style.radius;
    const edge = `M${start} ${from.y}H${item.x - style.link / 2}V${item.y}H${end}`;
    paths.set(colour, (paths.get(colour) ?? "") + edge);
  }
  for (const [stroke, d] of paths) {
    const width = stroke === lineGrey ? 1 : 2;
    svgElement(view, "path", { d, stroke, fill: "none", "stroke-width": width });
  }
}

function drawItem(view, item, index) {
  const { kind, radius, markWidth } = item;
  const sets = setsIn(item.sets);
  const group = svgElement(view, "g", {
    class: `item ${kind}` + (kind === "vertex" && sets.length ? " chosen" : ""),
    transform: `translate(${item.x} ${item.y})`,
    "data-item": index,
  });
  svgElement(group, "rect", {
    class: "target", x: -2, y: -radius - 3, width: markWidth + 4, height: 2 * radius + 6, rx: 3,
  });
  const stroke = sets.length ? data.colours[sets[0]] : lineGrey;
  if (kind === "fold") {
    const d = `M0 0l${markWidth} ${-radius}v${2 * radius}z`;
    svgElement(group, "path", { d, fill: "#E1E5EA", stroke });
  } else if (kind === "run") {
    const d = `M0 0h${markWidth}`;
    svgElement(group, "path", { d, stroke: "#FFFFFF", "stroke-width": 4 });
    svgElement(group, "path", { d, stroke, "stroke-width": 2, "stroke-dasharray": "2 3" });
  } else if (sets.length) {
    sets.forEach((set, i) => drawSetMark(group, set, radius * (1 + 2.3 * i), radius));
  } else {
    const r = 0.75 * radius;
    svgElement(group, "circle", { cx: radius, r, fill: "#FFFFFF", stroke: "#616E7C" });
  }
  if (item.label) {
    const y = item.children.length ? -5 : 4;
    svgElement(group, "text", { x: markWidth + 4, y }).append(item.label);
  }
  item.element = group;
}

