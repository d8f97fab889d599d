// The result page, and the downloads beside it.

// JSON has a line for each plan.
function plansOf(reply) { return reply.json.trim().split("\n").map((line) => JSON.parse(line)); }

// What the tables hold, or null if they would hold no answer.
function contentsOf(reply, budget) {
  const plans = plansOf(reply);
  if (reply.tableOf === "frontier") return "the curve";
  if (reply.tableOf === "each") return "the best value for each vertex";
  if (!plans[0].chosen) return null;
  const which = plans.length > 1 ? `the ${plans.length} plans`
    : plans[0].status === "optimal" ? "the optimal plan" : "the unproven plan";
  return budget ? `${which} for a budget of ${budget}` : which;
}

// Returns a line on how the solve ended.
function showAnswer(reply, budget) {
  const contents = contentsOf(reply, budget);
  byId("downloads").hidden = !contents;
  byId("contents").textContent = contents;
  byId("answer").hidden = false;
  // Chromium does not lay out a sandboxed frame again once it has been hidden.
  byId("result").replaceWith(Object.assign(byId("result").cloneNode(), { srcdoc: reply.page }));
  const [{ status, stats }] = plansOf(reply);
  return `${status[0].toUpperCase()}${status.slice(1)}, in ${stats.seconds.toFixed(3)} s`;
}
