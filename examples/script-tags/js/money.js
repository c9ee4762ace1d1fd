var Money = {
  sign: "£",
  format: function (pence) {
    with (Math) return this.sign + (ceil(pence) / 100).toFixed(2);
  },
};
