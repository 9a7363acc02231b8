"""The commands. They parse and hand over. Exit status: 0 done, 1 some rows failed, 2 bad input."""

import sys
import warnings

import click

from infillkit.cli import cases, nonlinear, reports, servers, studies
from infillkit.core.errors import InputError
from infillkit.data import VERSION
from infillkit.files.text import Remark, cannot_write


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> object:
        for stream in (sys.stdout, sys.stderr):  # a console may lack β or √
            getattr(stream, "reconfigure", lambda **_: None)(errors="replace")
        try:
            with warnings.catch_warnings(action="always", category=Remark):
                warnings.showwarning = lambda message, *_, **__: click.echo(message, err=True)
                return super().invoke(ctx)
        except InputError as error:
            click.echo(str(error), err=True)
        except BrokenPipeError:  # which click ends quietly
            raise
        except OSError as error:  # such as a full disk under a kernel's own files
            click.echo(str(cannot_write(error.filename or "output", error)), err=True)
        sys.exit(2)


_MODULES = servers, cases, nonlinear, reports, studies


@click.group(cls=_Commands, commands=[it for module in _MODULES for it in module.COMMANDS])
@click.version_option(VERSION, prog_name="infillkit")
def main() -> None:
    """Masonry-infilled reinforced-concrete frames in earthquakes."""
