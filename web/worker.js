// Runs the engine off the page's thread. Each message names a call, and gets one reply.

let engine = null;
let session = null;

// A busy worker hears no message, and a page that is opened as a file can share no memory with it.
// So the page asks for a stop by revoking a blob's address, which the worker can see at any time.
function isRevoked(address) {
  const request = new XMLHttpRequest();
  try {
    request.open("GET", address, false);
    request.send();
    return false;
  } catch {
    return true;
  }
}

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

  solve({ model, files, flags, stopAddress }) {
    // Where the address cannot be read at all, the page ends the worker to stop it.
    const canHearStop = !isRevoked(stopAddress);
    const report = (progress) => {
      postMessage({ progress });
      return canHearStop && isRevoked(stopAddress);
    };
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
