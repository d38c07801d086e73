import { useLanguage } from "./text.js";

// The frontend replaces the custom element registry as it starts. A card that is
// defined before then is lost, so this waits for the frontend's own root element.
customElements.whenDefined("home-assistant").then(async () => {
  // The card picker and a faulty configuration need texts before any card has a user.
  await useLanguage(document.documentElement.lang || "en");
  await import("./card.js");
});
