process.on("exit", () => {
  const { user, system } = process.cpuUsage();
  console.log(String((user + system) / 1000));
});
