"""The scenarios that the benchmarks run."""
from collections.abc import Callable


def network(count: int, pairs: list[tuple[int, int]], classes: Callable[[int], str], link: Callable[[int], str]) -> str:
    """Node and link lines; `classes` ends a node's line and `link` a link's."""
    used = [0] * count
    links = []
    for index, pair in enumerate(pairs):
        links.append(f"link {pair[0]}.{used[pair[0]]} {pair[1]}.{used[pair[1]]} {link(index)}\n")
        for node in pair:
            used[node] += 1
    return "".join(f"node {node} {used[node]} {classes(node)}\n" for node in range(count)) + "".join(links)


def flooded_pings(switches: int, pingers: int, seconds: int) -> str:
    """A binary tree of flooding switches, with pairs of hosts spread over it."""
    hosts = range(switches, switches + 2 * pingers)
    pairs = [((node - 1) // 2, node) for node in range(1, switches)] + [(host * 53 % switches, host) for host in hosts]

    def classes(node: int) -> str:
        if node < switches:
            return "FloodingSwitch EmptyApp"
        return "EndSystemControl " + ("Echo" if (node - switches) % 2 else f"Pinger {node + 1} every=10s")

    return f"parameter stop {seconds + 5}s\n" + network(hosts.stop, pairs, classes, lambda i: f"1Mbps {1 + i % 37} 0 0")


def local_traffic(nodes: int, seconds: int, gap_ms: int) -> str:
    """A ring in which each node sends messages to the one three along."""
    return f"parameter timing exact\nparameter stop {seconds}s\n" + network(
        nodes, [(node, (node + 1) % nodes) for node in range(nodes)],
        lambda node: f"StaticRouting PoissonTraffic to={(node + 3) % nodes} every={gap_ms}ms",
        lambda _: "100Mbps 1ms 0 0")


def many_flows(flows: int) -> str:
    """Flows of 1 MiB that start 50 ms apart, between two hosts."""
    lines = "".join(f"flow F{flow} 0 1 1MiB {50 * flow}ms NewReno ssthresh=30\n" for flow in range(flows))
    return "parameter timing exact\n" + lines + network(
        2, [(0, 1)], lambda _: "StaticRouting TcpHost", lambda _: "200Mbps 5ms 0 0 buffer=200p")


def with_flow_from_each_host(fat_tree: str, hosts: int) -> str:
    """Each host of a generated fat tree sends 1 MiB to a host in the other half of the tree."""
    lines = [line + " buffer=100p" if line.startswith("link") else line
             for line in fat_tree.splitlines() if not line.startswith("parameter stop")]
    lines += [f"flow F{host} {host} {(host + hosts // 2) % hosts} 1MiB 0 NewReno" for host in range(hosts)]
    return "\n".join(["parameter timing exact", *lines, ""])
