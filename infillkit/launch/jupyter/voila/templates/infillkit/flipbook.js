// Shows the load-angle pictures that the kernel drew ahead (widgets/flipbook.py) as the slider
// moves. Nothing is calculated here, and the kernel's own picture always has the last word.
(() => {
  const PATIENCE = 1000; // ms without an answer, after which the picture agrees with the numbers again
  const books = new WeakMap();
  const ahead = new Map(); // by the holder of a picture's marks, while it is ahead of the kernel

  const pageOf = (holder, book, angle) => {
    const script = holder.closest(".ik-canvas").querySelector(".ik-pages script");
    if (script?.dataset.book !== book || holder.closest(".ik-faded")) return;
    if (!books.has(script)) {
      const pages = script.textContent.split("\n");
      books.set(script, new Map(pages.map((page) => [+page.match(/data-at="(.*?)"/)[1], page])));
    }
    return books.get(script).get(angle);
  };

  const giveWay = (holder) => {
    const { watcher, timer, answer } = ahead.get(holder);
    ahead.delete(holder);
    watcher.disconnect();
    clearTimeout(timer);
    if (answer.parentNode !== holder) holder.replaceChildren(answer);
  };

  const turn = (holder) => {
    const { watcher, answer, angle } = ahead.get(holder);
    const page = pageOf(holder, answer.dataset.book, angle);
    if (!page) return giveWay(holder);
    holder.innerHTML = page;
    watcher.takeRecords();
  };

  const slide = (holder, angle) => {
    if (!ahead.has(holder)) {
      // During a drag, answers for angles already passed must not pull the marks back.
      const watcher = new MutationObserver(() => {
        const state = Object.assign(ahead.get(holder), { answer: holder.firstElementChild });
        (+state.answer.dataset.at === state.angle ? giveWay : turn)(holder);
      });
      watcher.observe(holder, { childList: true });
      ahead.set(holder, { watcher, answer: holder.firstElementChild });
    }
    clearTimeout(ahead.get(holder).timer);
    Object.assign(ahead.get(holder), { angle, timer: setTimeout(giveWay, PATIENCE, holder) });
    turn(holder);
  };

  const listen = ({ target }) => {
    const slider = target.closest?.(".ik-load-angle .noUi-target")?.noUiSlider;
    slider?.off(".flipbook");
    slider?.on("slide.flipbook", ([position]) => {
      const angle = +Number(position).toFixed(9); // the slider reports 49 as 49.00000000000001
      document.querySelectorAll("svg[data-book]").forEach((marks) => slide(marks.parentNode, angle));
    });
  };
  for (const event of ["pointerdown", "keydown"]) addEventListener(event, listen, true);
})();
