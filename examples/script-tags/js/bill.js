function show() {
  document.getElementById("count").textContent = guests;
  document.getElementById("share").textContent = Money.format(BILL / guests);
}

function startOver() {
  guests = 2;
  show();
}
