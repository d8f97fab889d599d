// A disc behind each item, whose area shows its importance or how often it is chosen, or else what
// the plan changes. A fold shows the greatest that it holds.

const greatestLoss = data.losses.reduce((most, loss) => Math.max(most, loss[3] ?? 0), 0);
const haloColours = { some: "#E69F00", essential: "#CC79A7", added: "#009E73", dropped: "#1F2933" };

function importanceHalo(v) {
  const loss = lossOf.get(v);
  if (!loss || loss.size <= 0) return null;
  if (loss.size === Infinity) return { share: 1, kind: "essential" };
  return { share: loss.size / greatestLoss, kind: "some" };
}

const frequencyHalo = (v) => timesChosen[v] && { share: timesChosen[v] / plans.length, kind: "some" };
const changeHalo = (v) =>
  changes.has(v) && { share: 0.5, kind: changes.get(v).added ? "added" : "dropped" };

const halos = [
  data.losses.length && {
    name: "Importance",
    of: importanceHalo,
    hint: `The area of a disc is what is lost without that member, up to ${greatestLoss}. ` +
      "A pink one leaves no answer.",
  },
  plans.length > 1 && {
    name: "Changes",
    of: changeHalo,
    hint: "A green disc joins a set in this plan, and a grey one leaves it.",
  },
  plans.length > 1 && {
    name: "How often chosen",
    of: frequencyHalo,
    hint: `The area of a disc is how many of the ${plans.length} ${planWord}s choose that vertex.`,
  },
  { name: "No discs", of: () => null, hint: "" },
].filter(Boolean);

function drawHalos(view, items, style) {
  const { of, hint } = halos[byId("halo").value];
  byId("halo-hint").textContent = hint;
  const largest = new Map();
  for (const v of parents.keys()) {
    const halo = of(v);
    if (halo && halo.share >= (largest.get(itemOf[v])?.share ?? 0)) largest.set(itemOf[v], halo);
  }
  for (const [index, { share, kind }] of largest) {
    const { x, y, markWidth } = items[index];
    // The ring around the mark has the area, so the least still shows.
    const r = style.radius * Math.sqrt(1.5 + 12 * share);
    const fill = haloColours[kind];
    svgElement(view, "circle", { class: `halo ${kind}`, cx: x + markWidth / 2, cy: y, r, fill });
  }
}

halos.forEach(({ name }, index) => byId("halo").append(new Option(name, index)));
byId("halo").hidden = halos.length < 2;
byId("halo").onchange = () => render();
