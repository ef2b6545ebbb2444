// The frame's keys, and what the text view asks of its editor.

function changeAddress(change) {
  const address = new URL(location.href);
  change(address.searchParams);
  history.replaceState(history.state, "", address);
}

// The cookie has the token now, so it need not show in the address bar.
changeAddress((query) => query.delete("token"));

function rememberView(view) {
  changeAddress((query) => query.set("view", view));
}

document.addEventListener(
  "keydown",
  (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.altKey || !document.querySelector(".wb-save")) return;
    const key = event.key.toLowerCase();
    const action = { s: "save", z: event.shiftKey ? "redo" : "undo", y: "redo" }[key];
    const field = event.target.closest?.("input:not([type=checkbox], [type=radio], [readonly]), textarea");
    // A field has an undo of its own, for what is being typed in it. The diagrams put the cursor in one unasked.
    const untouched = field?.dataset.field && !field.typing;
    if (!action || (field && !untouched && action !== "save")) return;
    event.preventDefault();
    event.stopPropagation();
    // Leaving a field hands over what was typed in it, and Quasar tells of that a moment later.
    field?.blur();
    setTimeout(() => {
      emitEvent(`workbench_${action}`);
      field?.focus();
    }, field ? 100 : 0);
  },
  true,
);

// Without its server, the page would take edits that nothing keeps.
const lost = document.getElementById("popup");
new MutationObserver(() => (document.getElementById("app").inert = lost.ariaHidden === "false")).observe(lost, {
  attributes: true,
});

// A file dropped beside its target would replace the page.
for (const name of ["dragover", "drop"]) {
  window.addEventListener(name, (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
}

async function editorOf(id) {
  for (let tries = 0; tries < 400; tries++) {
    if (getElement(id)?.editor) return getElement(id);
    await new Promise((resolve) => setTimeout(resolve, 25));
  }
}

async function markLines(id, marks) {
  await Vue.nextTick();
  (await editorOf(id))?.setDecorations(marks);
}

async function goToLine(id, number) {
  const editor = (await editorOf(id))?.editor;
  if (!editor) return;
  const line = editor.state.doc.line(Math.min(number, editor.state.doc.lines));
  editor.dispatch({ selection: { anchor: line.to }, scrollIntoView: true });
  editor.focus();
}
