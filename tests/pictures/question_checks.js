// Reads the importance, steps through the plans, and leaves what it saw in the element #seen.
{
  const one = (selector) => document.querySelector(selector);
  const all = (selector) => [...document.querySelectorAll(selector)];
  const discs = (kind) => all(`.halo.${kind}`).map((disc) => Math.round(disc.getAttribute("r")));
  const seen = {};

  seen.rows = all("#chosen tbody tr").map((row) => [0, 2].map((at) => row.cells[at].textContent));
  seen.importance = [discs("essential"), discs("some")];
  one("#next").click();
  seen.second = ["#plan-word", "#budget-shown", "#totals"].map((id) => one(id).textContent);
  seen.changes = all("#changes button").map((button) => button.textContent);
  seen.marked = [discs("added").length, discs("dropped").length];
  one("#halo").value = 2;
  one("#halo").dispatchEvent(new Event("change"));
  seen.often = discs("some");
  one("#previous").click();
  seen.atTheStart = [one("#previous").disabled, one("#changes").textContent];

  const report = document.body.appendChild(document.createElement("pre"));
  report.id = "seen";
  report.textContent = JSON.stringify(seen);
}
