// Panning, zooming, folding and finding.

const canvas = byId("tree");
const tooltip = byId("tooltip");
const camera = { x: 0, y: 0, scale: 1 };
const mostNamedTips = 120;
let items = [];
let extent = null;
let drag = null;

function aim(change) {
  Object.assign(camera, change);
  const { x, y, scale } = camera;
  byId("view").setAttribute("transform", `translate(${x} ${y}) scale(${scale})`);
}

function render() {
  const style = byId("named").checked ? namedStyle : denseStyle;
  items = gatherItems();
  const tips = items.filter((item) => item.kind === "vertex" && !item.children.length);
  for (const item of items) measure(item, style, tips.length <= mostNamedTips);
  extent = layOut(items, style, Math.max(canvas.clientWidth - 24, 600));
  const view = byId("view");
  view.replaceChildren();
  drawHalos(view, items, style);
  drawEdges(view, items, style);
  items.forEach((item, index) => drawItem(view, item, index));
}

function fit() {
  const { clientWidth: width, clientHeight: height } = canvas;
  const scale = Math.min((width - 24) / extent.width, (height - 24) / extent.height, 1.5);
  aim({ scale, x: (width - scale * extent.width) / 2, y: (height - scale * extent.height) / 2 });
}

function zoom(factor, x = canvas.clientWidth / 2, y = canvas.clientHeight / 2) {
  const scale = Math.min(Math.max(camera.scale * factor, 0.001), 12);
  const ratio = scale / camera.scale;
  aim({ scale, x: x - ratio * (x - camera.x), y: y - ratio * (y - camera.y) });
}

// What was clicked keeps its place on the screen.
function toggle(index) {
  const before = items[index];
  if (before.kind !== "vertex") {
    unfold(index);
  } else if (before.children.length === 1 && before.children[0].kind === "fold") {
    unfold(itemOf[before.children[0].vertex]);
  } else {
    foldBelow(before.vertex);
  }
  render();
  const after = items[itemOf[before.vertex]];
  aim({
    x: camera.x + camera.scale * (before.x - after.x),
    y: camera.y + camera.scale * (before.y - after.y),
  });
}

function goTo(vertex) {
  reveal(vertex);
  render();
  const item = items[itemOf[vertex]];
  const scale = Math.max(camera.scale, 1.5);
  item.element.classList.add("found");
  const { clientWidth: width, clientHeight: height } = canvas;
  aim({ scale, x: width / 2 - scale * item.x, y: height / 2 - scale * item.y });
  canvas.scrollIntoView({ block: "nearest" });
}

function itemUnder(event) {
  const group = event.target.closest(".item");
  return group ? Number(group.dataset.item) : -1;
}

function showTooltip(event) {
  const index = itemUnder(event);
  tooltip.hidden = index < 0;
  if (index < 0) return;
  tooltip.textContent = detailsOf(items[index]);
  const place = (at, size, room) =>
    `${Math.max(at + size + 20 > room ? at - size - 12 : at + 12, 0)}px`;
  tooltip.style.left = place(event.clientX, tooltip.offsetWidth, innerWidth);
  tooltip.style.top = place(event.clientY, tooltip.offsetHeight, innerHeight);
}

function reset() {
  showInitial();
  byId("named").checked = data.named;
  render();
  canvas.style.maxHeight = `${extent.height + 120}px`;
  fit();
}

canvas.addEventListener("pointerdown", (event) => {
  if (event.button !== 0) return;
  const { clientX: x, clientY: y } = event;
  drag = { x, y, from: { ...camera }, item: itemUnder(event), moved: false };
});
addEventListener("pointermove", (event) => {
  if (!drag) return;
  const [dx, dy] = [event.clientX - drag.x, event.clientY - drag.y];
  drag.moved ||= Math.hypot(dx, dy) > 4;
  if (drag.moved) aim({ x: drag.from.x + dx, y: drag.from.y + dy });
});
addEventListener("pointerup", () => {
  if (drag && !drag.moved && drag.item >= 0) {
    tooltip.hidden = true;
    toggle(drag.item);
  }
  drag = null;
});
addEventListener("pointercancel", () => (drag = null));
addEventListener("resize", fit);
canvas.addEventListener("pointermove", showTooltip);
canvas.addEventListener("pointerleave", () => (tooltip.hidden = true));
canvas.addEventListener("wheel", (event) => {
  event.preventDefault();
  const box = canvas.getBoundingClientRect();
  const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
  zoom(Math.exp(-pixels / 400), event.clientX - box.left, event.clientY - box.top);
}, { passive: false });

byId("zoom-in").onclick = () => zoom(1.5);
byId("zoom-out").onclick = () => zoom(1 / 1.5);
byId("fit").onclick = fit;
byId("reset").onclick = reset;
byId("named").onchange = () => {
  render();
  fit();
};
byId("wanted").oninput = () => byId("wanted").setCustomValidity("");
byId("search").onsubmit = (event) => {
  event.preventDefault();
  const wanted = byId("wanted").value.trim();
  let vertex = data.ids.indexOf(wanted);
  const holdsWanted = (id) => id.toLowerCase().includes(wanted.toLowerCase());
  if (vertex < 0) vertex = data.ids.findIndex(holdsWanted);
  if (vertex >= 0) return goTo(vertex);
  byId("wanted").setCustomValidity("No id holds this text.");
  byId("wanted").reportValidity();
};

reset();

