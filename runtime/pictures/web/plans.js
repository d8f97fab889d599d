// The words about the answer that is shown, and the choice of a budget where there are several.

const answered = [...plans.keys()].filter((index) => plans[index].answered);
const dots = plans.length > 1 ? [...document.querySelectorAll("#curve circle")] : [];

function describePlan() {
  byId("totals").textContent = plan.totals;
  byId("limits").replaceChildren();
  for (const text of plan.limits) htmlElement(byId("limits"), "li", text);
  byId("legend").replaceChildren();
  plan.legend.forEach((text, set) => addSetKey(byId("legend"), set, text));
  byId("budget").value = plans.indexOf(plan);
  byId("budget-shown").textContent = plan.budget;
  dots.forEach((dot, i) => dot.classList.toggle("picked", plans[answered[i]] === plan));
  listChosen();
}

function pickPlan(index) {
  usePlan(index);
  render();
  describePlan();
}

byId("budgets").hidden = plans.length < 2;
byId("budget").max = plans.length - 1;
byId("budget").oninput = () => pickPlan(Number(byId("budget").value));
dots.forEach((dot, i) => {
  dot.classList.add("pickable");
  dot.onclick = () => pickPlan(answered[i]);
});
describePlan();
