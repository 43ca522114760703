// Shows one state of the run at a time. The page holds every state, so no rule of the machine is here.
"use strict";

const run = document.getElementById("run");
const states = [...run.querySelectorAll(".states > li")];
const [back, play, next] = ["back", "play", "next"].map((id) => document.getElementById(id));
const last = states.length - 1;
let shown = 0;
let timer = null;

function show(place) {
  shown = Math.min(Math.max(place, 0), last);
  states.forEach((state, at) => (state.hidden = at !== shown));
  // A button that was truly disabled would lose the keyboard's focus.
  back.setAttribute("aria-disabled", shown === 0);
  next.setAttribute("aria-disabled", shown === last);
  if (shown === last) pause();
}

function pause() {
  clearInterval(timer);
  timer = null;
  play.textContent = "Play";
}

function step(by) {
  pause();
  show(shown + by);
}

back.addEventListener("click", () => step(-1));
next.addEventListener("click", () => step(1));
play.addEventListener("click", () => {
  if (timer !== null) return pause();
  show(shown === last ? 0 : shown + 1);
  if (shown === last) return;
  timer = setInterval(() => show(shown + 1), 900);
  play.textContent = "Pause";
});
document.addEventListener("keydown", (event) => {
  const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  const isOurs = event.target === document.body || run.contains(event.target);
  if (by && isOurs && !event.altKey && !event.metaKey && !event.ctrlKey) step(by);
});

run.classList.add("stepping");
run.querySelector(".controls").hidden = false;
show(0);
