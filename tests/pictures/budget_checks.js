// Picks a budget by the slider and then by the curve, and leaves what it saw in the element #seen.
{
  const one = (selector) => document.querySelector(selector);
  const shown = () => [
    one("#budget-shown").textContent,
    one("#totals").textContent,
    [...document.querySelectorAll("#chosen tbody tr")].map((row) => row.cells[0].textContent),
  ];
  const seen = {};

  one("#budget").value = 1;
  one("#budget").dispatchEvent(new Event("input"));
  seen.slid = shown();
  one("#curve circle").dispatchEvent(new MouseEvent("click"));
  seen.clicked = shown();

  const report = document.body.appendChild(document.createElement("pre"));
  report.id = "seen";
  report.textContent = JSON.stringify(seen);
}
