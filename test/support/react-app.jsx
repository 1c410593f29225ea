import { createRef, StrictMode, useState } from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import { Globe } from "terrella/react";

/** This parent keeps the view in its state, and hands each one back. */
function Controlled(props) {
  const [view, setView] = useState({ center: [0, 0] });
  window.parentView = view;
  return <Globe {...props} view={view} onViewChange={setView} />;
}

const root = createRoot(document.getElementById("host"));
window.ref = createRef();
window.unmount = () => root.unmount();
window.render = ({ isControlled, ...props }) => {
  const Component = isControlled ? Controlled : Globe;
  flushSync(() =>
    root.render(
      <StrictMode>
        <Component style={{ height: "100vh" }} ref={window.ref} {...props} />
      </StrictMode>,
    ),
  );
};
