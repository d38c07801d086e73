// The frontend replaces the custom element registry as it starts. A card that is
// defined before then is lost, so this waits for the frontend's own root element.
customElements.whenDefined("home-assistant").then(() => import("./card.js"));
