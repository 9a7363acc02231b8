function render({ model, el }) {
  const input = Object.assign(document.createElement("input"), {
    type: "file", accept: model.get("accept"), hidden: true,
  });
  const button = Object.assign(document.createElement("button"), {
    className: "jupyter-widgets jupyter-button", textContent: model.get("description"),
  });
  button.addEventListener("click", () => input.click());
  input.addEventListener("change", async () => {
    const [file] = input.files;
    if (!file) return;
    // A message past the socket's limit would fail silently, and break the next one too.
    const content = await file.slice(0, model.get("most_bytes")).arrayBuffer();
    model.send({ name: file.name }, undefined, [content]);
    input.value = ""; // so that the same file can be opened again
  });
  el.append(button, input);
}

export default { render };
