// Errors and warnings, as the engine words them.

const PLACED = /^model\.tka:(\d+):(\d+): (error|warning|note): (.*)\n.*\n *\| *(\^~*)$/gm;

// Those that have a place in the model get its line, column and width, in characters.
function messagesOf(text, severity) {
  const placed = [...text.matchAll(PLACED)].map((match) => ({
    line: Number(match[1]), column: Number(match[2]), width: match[5].length,
    severity: match[3], text: match[4],
  }));
  const rest = text.replace(PLACED, "").trim();
  return rest ? [...placed, { severity, text: rest }] : placed;
}

function messagesOfReply({ error, reason, warnings = [] }) {
  return [...messagesOf(error ?? "", "error"), ...messagesOf(reason ?? "", "note"),
    ...warnings.flatMap((warning) => messagesOf(warning, "warning"))];
}

function showMessages(messages, editor) {
  editor.mark(messages.filter((message) => message.line));
  byId("messages").replaceChildren(...messages.map((message) => {
    const item = element("li", message.severity);
    if (message.line) {
      const place = element("button", "place", `Line ${message.line}`);
      place.onclick = () => editor.select(message);
      item.append(place);
    }
    item.append(message.text);
    return item;
  }));
}
