// The words about the answer that is shown, and the choice of a plan where there are several.

const answered = [...plans.keys()].filter((index) => plans[index].answered);
const dots = plans.length > 1 ? [...document.querySelectorAll("#curve circle")] : [];

function describeChanges() {
  const mostListed = 30;
  const line = byId("changes");
  const other = comparedWith(plans.indexOf(plan));
  line.replaceChildren();
  if (plan === plans[other] || !plan.answered) return;
  line.append(`Against ${planWord} ${data.byBudget ? plans[other].budget : other + 1}:`);
  const names = (sets) => setsIn(sets).map((set) => data.setNames[set]).join(", ");
  for (const [v, { added, dropped }] of [...changes].slice(0, mostListed)) {
    const words = [added && `joins ${names(added)}`, dropped && `leaves ${names(dropped)}`];
    const button = htmlElement(line, "button", `${data.ids[v]} ${words.filter(Boolean).join(", ")}`);
    button.className = added ? "added" : "dropped";
    button.onclick = () => goTo(v);
  }
  if (changes.size > mostListed) line.append(` and ${changes.size - mostListed} more`);
  if (!changes.size) line.append(" no change");
}

function describePlan() {
  byId("totals").textContent = plan.totals;
  byId("limits").replaceChildren();
  for (const text of plan.limits) htmlElement(byId("limits"), "li", text);
  byId("legend").replaceChildren();
  plan.legend.forEach((text, set) => addSetKey(byId("legend"), set, text));
  byId("budget").value = plans.indexOf(plan);
  byId("budget-shown").textContent =
    data.byBudget ? plan.budget : `${plans.indexOf(plan) + 1} of ${plans.length}`;
  byId("previous").disabled = plan === plans[0];
  byId("next").disabled = plan === plans.at(-1);
  describeChanges();
  dots.forEach((dot, i) => dot.classList.toggle("picked", plans[answered[i]] === plan));
  listChosen();
}

function pickPlan(index) {
  usePlan(index);
  // Losses are those of the first plan.
  if (index > 0 && halos[byId("halo").value].of === importanceHalo) byId("halo").value = 1;
  render();
  describePlan();
}

byId("budgets").hidden = plans.length < 2;
byId("plan-word").textContent = data.byBudget ? "Budget" : "Plan";
byId("previous").onclick = () => pickPlan(plans.indexOf(plan) - 1);
byId("next").onclick = () => pickPlan(plans.indexOf(plan) + 1);
byId("budget").max = plans.length - 1;
byId("budget").oninput = () => pickPlan(Number(byId("budget").value));
dots.forEach((dot, i) => {
  dot.classList.add("pickable");
  dot.onclick = () => pickPlan(answered[i]);
});
describePlan();
