"""Builds the jars and puts them into the wheel, with the notebooks, datasets and manual."""

import sys
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class BundleHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            return
        sys.path.insert(0, str(Path(__file__).parent))
        from jostle import jars, layout

        root = Path(self.root)
        bundle = {file.relative_to(root).as_posix(): file for file in layout.course_files(root)}
        for module in (layout.KERNEL, layout.CLI):
            built = jars.built(module)
            listing = root / "target" / jars.listing_name(module)
            listing.write_text("\n".join(jar.name for jar in built))
            bundle |= {listing.name: listing} | {f"lib/{jar.name}": jar for jar in built}
        bundle[layout.SPARK_JAR] = jars.built(layout.SPARK)[0]
        for name, file in bundle.items():
            build_data["force_include"][str(file)] = f"jostle/bundle/{name}"
