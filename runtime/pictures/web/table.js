// The table of chosen vertices, a page of rows at a time.

const rowsAtOnce = 500;
const tableBody = document.querySelector("#chosen tbody");
const isNumeric = data.columns.map((column) =>
  column.cells.slice(0, rowsAtOnce).every((cell) => /^(NA|[-+$€£\d.,\seE]*)$/.test(cell)));
let listed = [];

function addCells(row, name, texts) {
  texts.forEach((text, i) => htmlElement(row, name, text).classList.toggle("number", isNumeric[i]));
}

function listMore() {
  for (const v of listed.slice(tableBody.rows.length, tableBody.rows.length + rowsAtOnce)) {
    const row = htmlElement(tableBody, "tr");
    row.onclick = () => goTo(v);
    htmlElement(row, "td", data.ids[v]);
    const sets = htmlElement(row, "td");
    sets.className = "sets";
    for (const set of setsIn(memberships[v])) addSetKey(sets, set, data.setNames[set]);
    addCells(row, "td", data.columns.map((column) => column.cells[v]));
  }
  byId("listed").textContent =
    `${tableBody.rows.length} of ${listed.length}. Click a row to find it in the tree.`;
  byId("more").hidden = tableBody.rows.length === listed.length;
}

function listChosen() {
  const wanted = Number(byId("filter").value);
  listed = [...memberships.keys()].filter((v) => memberships[v] & wanted);
  tableBody.replaceChildren();
  listMore();
}

const headerRow = htmlElement(document.querySelector("#chosen thead"), "tr");
for (const header of ["id", "chosen in"]) htmlElement(headerRow, "th", header);
addCells(headerRow, "th", data.columns.map((column) => column.header));
byId("filter").append(new Option("All sets", -1));
data.setNames.forEach((name, set) => byId("filter").append(new Option(name, 1 << set)));
byId("filter").hidden = data.setNames.length < 2;
byId("filter").onchange = listChosen;
byId("more").onclick = listMore;
byId("chosen").hidden = !data.setNames.length;
listChosen();
