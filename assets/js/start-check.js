// Says why hsdash cannot start. It is no module, since a sandboxed frame cannot load one.
{
  /** @param {string} id */
  const stopWith = (id) => {
    document.getElementById(id)?.removeAttribute("hidden");
    document.getElementById("react-entry-point")?.setAttribute("hidden", "");
  };
  const sandboxed = window.origin === "null";
  document.addEventListener("DOMContentLoaded", () => sandboxed && stopWith("sandboxed"));
  window.addEventListener(
    "error",
    ({ target }) => {
      const ours = target instanceof HTMLScriptElement && target.src.startsWith(`${location.origin}/`);
      if (ours && !sandboxed) stopWith("unloaded");
    },
    true,
  );
}
