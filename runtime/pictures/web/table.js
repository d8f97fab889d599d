// The table of chosen vertices, a page of rows at a time.

const rowsAtOnce = 500;
const tableBody = document.querySelector("#chosen tbody");
const isNumeric = data.columns.map((column) =>
  column.cells.slice(0, rowsAtOnce).every((cell) => /^(NA|[-+$€£\d.,\seE]*)$/.test(cell)));
const hasShares = plans.some(({ shares }) => shares.length);
const anyPlan = 0;
let listed = [];

function addCells(row, name, texts) {
  texts.forEach((text, i) => htmlElement(row, name, text).classList.toggle("number", isNumeric[i]));
}

function addFrequency(cell, times) {
  cell.className = "sets";
  Object.assign(htmlElement(cell, "meter"), { max: plans.length, value: times });
  cell.append(` ${times} of ${plans.length}`);
}

function listMore() {
  for (const v of listed.slice(tableBody.rows.length, tableBody.rows.length + rowsAtOnce)) {
    const row = htmlElement(tableBody, "tr");
    row.onclick = () => goTo(v);
    htmlElement(row, "td", data.ids[v]);
    const sets = htmlElement(row, "td");
    sets.className = "sets";
    for (const set of setsIn(memberships[v])) addSetKey(sets, set, data.setNames[set]);
    if (hasShares) htmlElement(row, "td", plan.shares[v]?.trim()).className = "number";
    if (lossOf.size) htmlElement(row, "td", lossText(v)).className = "number";
    if (plans.length > 1) addFrequency(htmlElement(row, "td"), timesChosen[v]);
    addCells(row, "td", data.columns.map((column) => column.cells[v]));
  }
  byId("listed").textContent =
    `${tableBody.rows.length} of ${listed.length}. Click a row to find it in the tree.`;
  byId("more").hidden = tableBody.rows.length === listed.length;
}

function listChosen() {
  const wanted = Number(byId("filter").value);
  const isListed = (v) => (wanted === anyPlan ? timesChosen[v] : memberships[v] & wanted);
  const size = (v) => Math.min(lossOf.get(v)?.size ?? -1, Number.MAX_VALUE);
  listed = [...memberships.keys()]
    .filter(isListed)
    .sort((a, b) => size(b) - size(a) || timesChosen[b] - timesChosen[a]);
  tableBody.replaceChildren();
  listMore();
}

const headerRow = htmlElement(document.querySelector("#chosen thead"), "tr");
for (const header of ["id", "chosen in"]) htmlElement(headerRow, "th", header);
if (hasShares) htmlElement(headerRow, "th", "share").className = "number";
if (lossOf.size) htmlElement(headerRow, "th", "importance").className = "number";
if (plans.length > 1) htmlElement(headerRow, "th", `${planWord}s that choose it`);
addCells(headerRow, "th", data.columns.map((column) => column.header));
byId("filter").append(new Option("All sets", -1));
data.setNames.forEach((name, set) => byId("filter").append(new Option(name, 1 << set)));
const inAny = data.byBudget ? "At any budget" : "In any plan";
if (plans.length > 1) byId("filter").append(new Option(inAny, anyPlan));
byId("filter").hidden = data.setNames.length < 2 && plans.length < 2;
byId("filter").onchange = listChosen;
byId("more").onclick = listMore;
byId("chosen").hidden = !data.setNames.length;
