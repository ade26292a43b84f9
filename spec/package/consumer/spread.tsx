// Compilers turn a key after a spread into a call of `createElement`, imported from "xmlw" itself.
const props = { id: 1 };

console.log(String(<a {...props} key="k" />));
console.log(
  String(
    <a {...props} key="k">
      x<b />
    </a>,
  ),
);
