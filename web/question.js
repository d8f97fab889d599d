// The files and the fields of the form, as the arguments of `tkac solve`.

const PREVIEW_BYTES = 2000;
const PREVIEW_LINES = 5;

// Each is null, or has a name and bytes.
const inputs = { tree: null, attributes: null };

function previewOf({ bytes }) {
  const start = bytes.subarray(0, PREVIEW_BYTES);
  if (start.includes(0)) return "";
  return new TextDecoder().decode(start).split(/\r\n?|\n/).slice(0, PREVIEW_LINES).join("\n");
}

function setInput(role, file) {
  inputs[role] = file;
  byId(`${role}-name`).textContent = file?.name ?? "";
  byId(`${role}-preview`).textContent = file ? previewOf(file) : "";
  byId("no-attributes").hidden = !inputs.attributes;
}

// Words, where quotes keep spaces together.
function wordsOf(text) {
  return (text.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [])
    .map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}

// With a point for its decimals, and no exponent. Throws if it is no number, or could be two.
function budgetOf(text) {
  if (/^[1-9]\d{0,2}([.,]\d{3})+$/.test(text)) {
    throw new Error(`write the budget ${text} with no mark between thousands. If those are `
      + "decimals, add a 0 after them");
  }
  if (/^\d+(\.\d+)?e\d$/i.test(text)) return String(Number(text));
  if (!/^(\d+([.,]\d+)?)?$/.test(text)) {
    throw new Error(`the budget should be a number such as 550 or 12.5, or empty, not '${text}'`);
  }
  return text.replace(",", ".");
}

// The curve has ten steps, or one for each unit of a small whole budget.
function budgetFlags(budget, wantsCurve) {
  if (!budget) return [];
  if (!wantsCurve || Number(budget) === 0) return [`--capacity=${budget}`];
  const isSmall = /^\d+$/.test(budget) && Number(budget) <= 20;
  return [`--budgets=0:${budget}:${isSmall ? 1 : `${budget}e-1`}`];
}

// Throws if a field is wrong.
function question(model) {
  const more = wordsOf(byId("options").value);
  const has = (pattern) => more.some((word) => pattern.test(word));
  if (has(/^(-c|--capacity|--budgets)/)) throw new Error("give the budget in its own field");
  if (has(/^(-o|--output|--draw)/)) throw new Error("the Download buttons write the files");
  const asksOtherwise = has(/^--(frontier|plans|importance|each|min-profit)\b/);
  const budget = budgetOf(byId("budget").value.trim());
  const flags = budgetFlags(budget, byId("curve").checked && !asksOtherwise);
  const files = [inputs.tree];
  if (inputs.attributes) {
    const prefix = inputs.attributes.name === inputs.tree.name ? "second " : "";
    files.push({ ...inputs.attributes, name: prefix + inputs.attributes.name });
    flags.push(`--attributes=${files[1].name}`);
  }
  return { model, files, budget, flags: [...flags, ...more] };
}
