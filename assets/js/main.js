// Hands our components to Dash, and starts it.
import { followFocus } from "./app/focus.js";
import { openAddress } from "./app/navigation.js";
import { ignoreSecondClick } from "./app/pointer.js";
import { prepareToPrint } from "./app/printing.js";
import { callbackResolved } from "./app/server.js";
import { onShortcut } from "./app/shortcuts.js";
import { COMPONENTS } from "./components/index.js";

// Dash looks a component up by its namespace on `window`.
window.hsdash = COMPONENTS;
window.addEventListener("popstate", openAddress);
window.addEventListener("keydown", onShortcut);
window.addEventListener("click", ignoreSecondClick, { capture: true });
window.addEventListener("focusin", followFocus);
window.addEventListener("beforeprint", prepareToPrint);
openAddress();
new window.DashRenderer({ callback_resolved: callbackResolved });
