#!/usr/bin/env python3
"""A generator for `locgap sweep`: it prints one instance and exits.

    locgap sweep --command 'python3 stars.py {u} {r}' u=1..8 r=1,3/2,2

Single-swap k-median on u stars of radius r, beside u + 1 local facilities
whose clients could share one.  The solution is a local optimum up to r = 2.
"""
import sys


def main(stars: int, radius: str) -> None:
    print("problem k-median")
    print("k", 2 * stars + 1)
    local = []
    for star in range(stars):
        local.append(f"centre{star}")
        print(f"facility centre{star}")
        for leaf in "ab":
            print(f"point leaf{star}{leaf}")
            print(f"edge centre{star} leaf{star}{leaf} {radius}")
    print("facility hub")
    for spoke in range(stars + 1):
        local.append(f"rim{spoke}")
        print(f"facility rim{spoke}")
        print(f"client spoke{spoke}")
        print(f"edge hub spoke{spoke} 1")
        print(f"edge rim{spoke} spoke{spoke} 1")
    print("local", *local)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit("usage: stars.py STARS RADIUS")
    main(int(sys.argv[1]), sys.argv[2])
