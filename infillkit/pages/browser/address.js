// The address carries the cases after its #, so that a reload or a shared link brings them back.
const cases = () => new URLSearchParams(location.hash.slice(1));

function initialize({ model }) {
  const read = () => {
    const wanted = cases().get(model.get("kind"));
    if (wanted && wanted !== model.get("case")) model.send({ case: wanted });
  };

  // Written in a pause: a new address holds up the paint, and browsers refuse many in a row.
  let due;
  const write = () => {
    if (!due) return;
    due = clearTimeout(due);
    const all = cases();
    all.set(model.get("kind"), model.get("case"));
    history.replaceState(null, "", `${location.search}#${all}`);
  };
  model.on("change:case", () => {
    clearTimeout(due);
    due = setTimeout(write, 100);
  });

  // A link to another page takes the token along, and the cases unless it names its own.
  const carry = ({ target }) => {
    const link = target.closest?.("a[data-page]");
    if (!link) return;
    write();
    const all = cases();
    if (link.dataset.bay) all.set("bay", link.dataset.bay);
    link.href = `${link.dataset.page}${location.search}#${all}`;
  };

  for (const event of ["click", "pointerdown", "focusin"]) addEventListener(event, carry, true);
  addEventListener("hashchange", read);
  read();
}

export default { initialize, render() {} };
