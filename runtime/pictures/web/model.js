// Which vertices are shown, and the items that stand for them and for the rest (as in folding.hpp).

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const { parents, levelOrder, plans } = data;
const memberships = new Uint16Array(parents.length);
const timesChosen = new Uint16Array(parents.length);
for (const { members } of plans) for (const [v] of members) timesChosen[v] += 1;
let plan = null;

const planWord = data.byBudget ? "budget" : "plan";
// By vertex: the sets that it has `added` and `dropped` since the plan that this one is compared with.
const changes = new Map();
const comparedWith = (index) => (data.byBudget ? Math.max(index - 1, 0) : 0);

function usePlan(index) {
  plan = plans[index];
  memberships.fill(0);
  for (const [v, sets] of plan.members) memberships[v] = sets;
  changes.clear();
  const before = new Map(plans[comparedWith(index)].members);
  for (const v of plans.length > 1 ? new Set([...before.keys(), ...plan.members.map(([w]) => w)]) : []) {
    const [old, now] = [before.get(v) ?? 0, memberships[v]];
    if (old !== now) changes.set(v, { added: now & ~old, dropped: old & ~now });
  }
}
usePlan(data.byBudget ? plans.length - 1 : 0);

// By vertex: the greatest of its losses, and the words for them all.
const lossOf = new Map();
for (const [v, set, text, size] of data.losses) {
  const known = lossOf.get(v) ?? { size: -1, texts: [] };
  known.size = Math.max(known.size, size ?? Infinity);
  known.texts.push(data.setNames.length > 1 ? `${data.setNames[set]}: ${text}` : text);
  lossOf.set(v, known);
}
const lossText = (v) => lossOf.get(v)?.texts.join("; ") ?? "";

const shown = new Uint8Array(parents.length);
const itemOf = new Int32Array(parents.length);
const unfoldedAtOnce = 40;

const setsIn = (membership) => [...data.setNames.keys()].filter((set) => (membership >> set) & 1);
const summaryOf = (item) => `${item.count} more` + (item.chosen ? `, ${item.chosen} chosen` : "");

function showInitial() {
  shown.fill(0);
  for (const v of data.shown) shown[v] = 1;
}

function gatherItems() {
  const leadsToShown = shown.slice();
  for (let i = levelOrder.length - 1; i >= 0; --i) {
    const v = levelOrder[i];
    if (leadsToShown[v] && parents[v] >= 0) leadsToShown[parents[v]] = 1;
  }
  const items = [];
  let openFold = -1;
  for (const v of levelOrder) {
    const parent = parents[v] < 0 ? -1 : itemOf[parents[v]];
    const add = (kind) => {
      const item = { kind, vertex: v, parent, sets: 0, count: 0, chosen: 0, children: [] };
      if (parent >= 0) items[parent].children.push(item);
      return items.push(item) - 1;
    };
    if (shown[v]) {
      itemOf[v] = add("vertex");
    } else if (parents[v] >= 0 && !shown[parents[v]]) {
      itemOf[v] = parent;
    } else if (leadsToShown[v]) {
      itemOf[v] = add("run");
    } else {
      if (openFold < 0 || items[openFold].parent !== parent) openFold = add("fold");
      itemOf[v] = openFold;
    }
    const item = items[itemOf[v]];
    item.sets |= memberships[v];
    item.chosen += memberships[v] ? 1 : 0;
    item.count += 1;
  }
  return items;
}

function unfold(index) {
  let left = unfoldedAtOnce;
  for (const v of levelOrder) {
    if (itemOf[v] === index && left-- > 0) shown[v] = 1;
  }
}

function foldBelow(vertex) {
  const isBelow = new Uint8Array(parents.length);
  for (const v of levelOrder) {
    if (parents[v] === vertex || isBelow[parents[v]]) {
      isBelow[v] = 1;
      shown[v] = 0;
    }
  }
}

// Farther ancestors stay hidden, as a run.
function reveal(vertex) {
  let left = unfoldedAtOnce;
  for (let v = vertex; v >= 0 && left-- > 0; v = parents[v]) shown[v] = 1;
}

function detailsOf(item) {
  if (item.kind !== "vertex") return `${summaryOf(item)}\nClick to unfold`;
  const sets = setsIn(item.sets).map((set) => data.setNames[set]);
  const values = data.columns
    .filter((column) => column.cells[item.vertex] !== "")
    .map((column) => `${column.header}: ${column.cells[item.vertex]}`);
  const often = `${timesChosen[item.vertex]} of ${plans.length} ${planWord}s`;
  if (plans.length > 1) values.unshift(`chosen ${data.byBudget ? "at" : "in"} ${often}`);
  if (lossOf.has(item.vertex)) values.unshift(`importance: ${lossText(item.vertex)}`);
  if (plan.centres[item.vertex]) values.unshift(`nearest${plan.centres[item.vertex]}`);
  if (plan.shares.length) values.unshift(`share:${plan.shares[item.vertex]}`);
  if (sets.length) values.unshift(`in ${sets.join(", ")}`);
  return [data.ids[item.vertex], ...values].join("\n");
}

