// The address carries the cases, after its #, so that a reload or a shared link brings them back.
// The kernel reads one from the hidden box .ik-link-in, and writes each change to .ik-link-out.
(() => {
  const cases = () => new URLSearchParams(location.hash.slice(1));
  let catchUp = () => {};

  const attach = (out, box) => {
    const current = () => out.querySelector("[data-kind]").dataset;
    const send = () => {
      const wanted = cases().get(current().kind);
      if (!wanted || wanted === current().case) return;
      box.value = `${Date.now()} ${wanted}`; // the time makes it a change, even for the same link
      box.dispatchEvent(new Event("change", { bubbles: true }));
    };
    // In a pause: a new address holds up the paint, and browsers refuse many in quick succession.
    let due;
    const write = () => {
      if (!due) return;
      due = clearTimeout(due);
      const all = cases();
      all.set(current().kind, current().case);
      history.replaceState(null, "", `${location.search}#${all}`);
    };
    catchUp = write;
    new MutationObserver(() => {
      clearTimeout(due);
      due = setTimeout(write, 100);
    }).observe(out, { childList: true, subtree: true });
    addEventListener("hashchange", send);
    send();
  };

  const waiting = new MutationObserver(() => {
    const out = document.querySelector(".ik-link-out"), box = document.querySelector(".ik-link-in input");
    if (!box || !out?.querySelector("[data-kind]")) return;
    waiting.disconnect();
    attach(out, box);
  });
  waiting.observe(document.documentElement, { childList: true, subtree: true });

  // A link to another page takes the token along, and the cases unless it names its own.
  const carry = ({ target }) => {
    const link = target.closest?.("a[data-page]");
    if (!link) return;
    catchUp();
    const all = cases();
    if (link.dataset.bay) all.set("bay", link.dataset.bay);
    link.href = `${link.dataset.page}${location.search}#${all}`;
  };
  for (const event of ["click", "pointerdown", "focusin"]) addEventListener(event, carry, true);
})();
