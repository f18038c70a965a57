pub fn run(_: &str) -> anyhow::Result<()> { anyhow::bail!("no benchmark matches") }
