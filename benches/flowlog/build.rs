//! Has FlowLog turn each file of rules into a module.

fn main() -> std::io::Result<()> {
    ["rules/closure.dl", "rules/ontology.dl", "rules/points_to.dl"]
        .into_iter()
        .try_for_each(flowlog_build::compile)
}
