// The one store that every component reads. Dash loads these files in the order of their names.
window.hsdash = {};
window.hsdashApp = (() => {
  let state = {
    page: "",
    scenario: {}, // link fields that differ from the defaults, as text
    options: {},
    opened: null, // a link's query exactly as it arrived, until the first edit
    reply: null,
    fieldErrors: {},
    problems: [],
    notice: "",
    offline: false,
    dragging: false,
    undo: [],
    redo: [],
    drawer: false,
    jobs: {},
  };
  const listeners = new Set();
  const subscribe = (listener) => {
    listeners.add(listener);
    return () => listeners.delete(listener);
  };
  const unfinished = new Set();

  return {
    h: React.createElement,
    setup: null,
    get: () => state,
    set(changes) {
      state = { ...state, ...changes };
      listeners.forEach((listener) => listener());
    },
    subscribe,
    use: (select) => React.useSyncExternalStore(subscribe, () => select(state)),
    same: (a, b) => Object.keys({ ...a, ...b }).every((key) => a[key] === b[key]),
    // <html data-settled> is true once nothing is being fetched or waits to be drawn.
    busy(task, isBusy) {
      unfinished[isBusy ? "add" : "delete"](task);
      const settled = String(unfinished.size === 0);
      if (document.documentElement.dataset.settled !== settled) document.documentElement.dataset.settled = settled;
    },
  };
})();
