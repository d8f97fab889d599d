// Uses the page as a person would, and leaves what it saw in the element #seen.
{
  const all = (selector) => [...document.querySelectorAll(selector)];
  const one = (selector) => document.querySelector(selector);
  const vertex = (id) => all("#tree .vertex").find((item) => item.textContent === id);
  const view = () => one("#view").transform.baseVal.consolidate().matrix;
  const point = (target, type, x = 100, y = 100) =>
    target.dispatchEvent(new PointerEvent(type, { bubbles: true, clientX: x, clientY: y }));
  const click = (target) => ["pointerdown", "pointerup"].forEach((type) => point(target, type));
  const seen = {};

  seen.totals = one("#totals").textContent;
  seen.legend = one("#legend").textContent;
  seen.rows = all("#chosen tbody tr").map((row) => row.cells[0].textContent);
  seen.hasCurve = all("#curve circle").length > 0;
  seen.injected = all("body b, body img").length;

  point(vertex("hub").lastChild, "pointermove");
  seen.tooltip = one("#tooltip").hidden ? "" : one("#tooltip").textContent;

  const before = view();
  point(one("#tree"), "pointerdown");
  point(one("#tree"), "pointermove", 130, 80);
  point(one("#tree"), "pointerup");
  seen.pan = [Math.round(view().e - before.e), Math.round(view().f - before.f)];
  one("#tree").dispatchEvent(new WheelEvent("wheel", { deltaY: -200, cancelable: true }));
  seen.zoom = view().a / before.a;

  const counts = () => [all("#tree .vertex").length, one("#tree .fold").textContent];
  seen.atFirst = counts();
  click(one("#tree .fold"));
  seen.unfolded = counts();
  click(vertex("hub"));
  seen.folded = counts();

  one("#wanted").value = "spare 250";
  one("#search").requestSubmit();
  seen.found = one("#tree .found").textContent;
  one("#reset").click();
  seen.afterReset = counts();

  const report = document.body.appendChild(document.createElement("pre"));
  report.id = "seen";
  report.textContent = JSON.stringify(seen);
}
