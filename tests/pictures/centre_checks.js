// Leaves the tree's names and the number of its edges' colours in the element #seen.
{
  const all = (selector) => [...document.querySelectorAll(selector)];
  const seen = {
    names: all("#tree text").map((text) => text.textContent).sort(),
    colours: new Set(all("#tree path[stroke]").map((path) => path.getAttribute("stroke"))).size,
  };
  const report = document.body.appendChild(document.createElement("pre"));
  report.id = "seen";
  report.textContent = JSON.stringify(seen);
}
