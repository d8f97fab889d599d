// Runs the engine off the page's thread. Each message names a call, and gets one reply.

let engine = null;
let session = null;

// Runs `work` in a folder that holds just these files.
function amongFiles(files, work) {
  const { FS } = engine;
  try {
    for (const { name, bytes } of files) FS.writeFile(name, bytes);
    return work();
  } finally {
    for (const name of FS.readdir(".")) {
      if (name !== "." && name !== "..") FS.unlink(name);
    }
  }
}

const calls = {
  async start({ code }) {
    engine = await createEngine({ wasmBinary: code, locateFile: (name) => name });
    engine.FS.mkdir("/files");
    engine.FS.chdir("/files");
    session = new engine.Session();
    return {};
  },

  check: ({ model }) => session.check(model),

  emit: ({ model, headerName }) => session.emit(model, headerName),

  solve({ model, files, flags }) {
    const report = (name, value) => postMessage({ progress: { [name]: value } });
    return amongFiles(files, () => session.solve(model, files[0].name, flags, report));
  },

  save: ({ name }) => amongFiles([], () => {
    const reply = session.save(name);
    return reply.error ? reply : { bytes: engine.FS.readFile(name) };
  }),
};

onmessage = async ({ data }) => {
  try {
    postMessage({ reply: await calls[data.call](data) });
  } catch (failure) {
    postMessage({ failure: String(failure.message ?? failure) });
  }
};
