// What the buttons do.

const CHECK_DELAY_MS = 300;
const PAINT_INTERVAL_MS = 250;

const examples = JSON.parse(byId("examples").textContent);
const engine = new Engine();
let isBusy = false;
let checkTimer = null;
let edits = 0; // of any input
let exampleModel = "";
const editor = new Editor(() => {
  markStale();
  clearTimeout(checkTimer);
  checkTimer = setTimeout(checkModel, CHECK_DELAY_MS);
});

function setStatus(text) { byId("status").textContent = text; }

function markStale() {
  ++edits;
  byId("answer").classList.add("stale");
}

async function checkModel() {
  const model = editor.text;
  const reply = await engine.call({ call: "check", model });
  if (model === editor.text) showMessages(messagesOfReply(reply), editor);
}

// Runs a call that may be long, with its progress and Stop on show, and then shows its messages.
async function whileBusy(doing, message, progress = new Progress()) {
  const setBusy = (busy) => {
    isBusy = busy;
    for (const id of ["solve", "example", "emit"]) byId(id).disabled = busy;
    byId("stop").disabled = !busy;
  };
  clearTimeout(checkTimer);
  setBusy(true);
  setStatus(doing);
  const painter = setInterval(() => setStatus(`${doing}: ${progress}`), PAINT_INTERVAL_MS);
  const reply = await engine.call(message, (news) => progress.update(news));
  clearInterval(painter);
  setBusy(false);
  setStatus(reply.isStopped ? "Stopped" : "");
  showMessages(messagesOfReply(reply), editor);
  return reply;
}

// Stopping loses the worker's best plan, and so the search runs again for as long as that took to find.
async function answerTo(asked) {
  const progress = new Progress();
  const reply = await whileBusy("Solving", { call: "solve", ...asked }, progress);
  if (!reply.isStopped || progress.secondsToBest === null) return reply;
  const seconds = (1.5 * progress.secondsToBest + 0.5).toFixed(1);
  const again = await whileBusy(`Stopped. Finding the best plan again, in ${seconds} s`,
    { call: "solve", ...asked, flags: [...asked.flags, `--time-limit=${seconds}`] });
  if (again.reason) {
    const reason = `stopped. This is what ${seconds} s of solving again gave, with no proof`;
    showMessages(messagesOfReply({ ...again, reason }), editor);
  }
  return again;
}

async function solve() {
  if (isBusy) return;
  markStale();
  const editsBefore = edits;
  try {
    const asked = question(editor.text);
    const reply = await answerTo(asked);
    if (reply.page) setStatus(showAnswer(reply, asked.budget));
    else byId("answer").hidden = true;
    byId("answer").classList.toggle("stale", edits !== editsBefore);
  } catch (failure) {
    setStatus("");
    showMessages([{ severity: "error", text: failure.message }], editor);
  }
}

async function savePlan(name) {
  const reply = await engine.call({ call: "save", name });
  if (reply.bytes) download(name, reply.bytes);
  else showMessages(messagesOfReply(reply), editor);
}

async function saveSolver() {
  const reply = await whileBusy("Generating",
    { call: "emit", model: editor.text, headerName: "model.hpp" });
  if (!reply.source) return;
  download("model.hpp", reply.header);
  download("model.cpp", reply.source);
}

function openExample(example) {
  const fileOf = (file) => file && { name: file.name, bytes: bytesOfBase64(file.base64) };
  setInput("tree", fileOf(example.tree));
  setInput("attributes", fileOf(example.attributes));
  editor.text = exampleModel = example.model;
  byId("budget").value = example.budget;
  byId("options").value = example.options;
  byId("made-up").hidden = false;
  solve();
}

// A .tka file is a model, wherever it is dropped.
async function openFile(role, file) {
  let bytes;
  try {
    bytes = new Uint8Array(await file.arrayBuffer());
  } catch {
    showMessages([{ severity: "error", text: `${file.name} cannot be read` }], editor);
    return;
  }
  markStale();
  if (/\.tka$/i.test(file.name)) {
    editor.text = new TextDecoder().decode(bytes);
    checkModel();
    return;
  }
  // An example's second table and options mean nothing for another tree.
  if (role === "tree" && !byId("made-up").hidden) {
    const example = examples.find(({ model }) => model === exampleModel);
    if (inputs.attributes?.name === example.attributes?.name) setInput("attributes", null);
    if (byId("options").value === example.options) byId("options").value = "";
    byId("made-up").hidden = true;
    byId("example").value = "";
  }
  setInput(role, { name: file.name, bytes });
  setStatus(`${file.name} is ready to solve`);
}

for (const role of ["tree", "attributes"]) {
  const picker = byId(`${role}-file`);
  byId(`${role}-choose`).onclick = () => picker.click();
  picker.onchange = async () => {
    await openFile(role, picker.files[0]);
    picker.value = ""; // so that the same file can be chosen again once it has changed
  };
}
document.ondragover = (event) => event.preventDefault();
document.ondrop = (event) => {
  if (event.dataTransfer.files.length === 0) return;
  event.preventDefault();
  const role = event.target.closest?.("#attributes") ? "attributes" : "tree";
  for (const file of event.dataTransfer.files) openFile(role, file);
};
byId("no-attributes").onclick = () => {
  setInput("attributes", null);
  markStale();
};

byId("example").append(...examples.map((example, index) => new Option(example.title, index)));
byId("example").onchange = () => {
  if (editor.text === exampleModel || confirm("Replace your model with this example's?")) {
    openExample(examples[byId("example").value]);
  } else {
    byId("example").value = "";
  }
};
byId("ask").oninput = markStale;
byId("ask").onsubmit = (event) => {
  event.preventDefault();
  solve();
};
byId("model").onkeydown = (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) solve();
};
byId("stop").onclick = () => engine.stop();
byId("emit").onclick = saveSolver;
byId("save-model").onclick = () => download("model.tka", editor.text);
for (const button of document.querySelectorAll("[data-save]")) {
  button.onclick = () => savePlan(button.dataset.save);
}
byId("save-page").onclick = () => download("plan.html", byId("result").srcdoc);

byId("example").value = 0;
openExample(examples[0]);
