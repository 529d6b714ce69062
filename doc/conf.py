"""Sphinx's settings, and what it needs to know about Sage's docstrings."""

import inspect
import re

from pygments.lexer import RegexLexer, bygroups, using
from pygments.lexers import PythonLexer
from pygments.token import Generic
from sage.all import cached_method
from sage.coding.linear_code import AbstractLinearCode
from sphinx.ext.autodoc import AttributeDocumenter, MethodDocumenter
from sphinx.util import logging

import skewcodes

project = "skewcodes"
release = skewcodes.__version__
html_title = f"skewcodes {release}"
html_theme = "furo"
html_show_copyright = False

# MathJax is copied into the manual, which therefore reads without a network.
extensions = ["sphinx.ext.autodoc", "sphinx.ext.mathjax", "sphinx-mathjax-offline"]
exclude_patterns = ["_build"]
default_role = "math"
highlight_language = "sage-session"
add_module_names = False
autodoc_default_options = {"members": True}
autodoc_member_order = "bysource"
autodoc_typehints = "none"
mathjax3_config = {"tex": {"macros": {"GF": [r"\mathbb{F}_{#1}", 1], "ZZ": r"\mathbb{Z}"}}}


class SageSessionLexer(RegexLexer):
    """Prompts, input and output."""

    tokens = {
        "root": [
            (r"(sage: |\.\.\.\.: )(.*\n)", bygroups(Generic.Prompt, using(PythonLexer))),
            (r".*\n", Generic.Output),
        ]
    }


def is_cached(owner, name):
    return isinstance(inspect.getattr_static(owner, name, None), type(cached_method(len)))


class SageMethodDocumenter(MethodDocumenter):
    """Document a cached method as the function that it wraps."""

    priority = AttributeDocumenter.priority + 1

    @classmethod
    def can_document_member(cls, member, membername, isattr, parent):
        return is_cached(parent.object, membername) or super().can_document_member(member, membername, isattr, parent)

    def import_object(self, raiseerror=False):
        found = super().import_object(raiseerror)
        if found and is_cached(self.parent, self.object_name):
            self.object = self.object.f
        return found


def drop_tests(app, what, name, obj, options, lines):
    """By Sage's convention a TESTS block is for the doctest runner alone."""
    start = next((number for number, line in enumerate(lines) if re.fullmatch(r"TESTS::?", line)), len(lines))
    del lines[start:]


def methods_to_document(value):
    """
    Return the public methods that the reference lists under this class.

    What it inherits from a public class is listed there, and what all codes share under FastLinearCode.
    """
    parents = getattr(value, "__mro__", ())
    public = [base for base in parents[1:] if base.__name__ in skewcodes.__all__]
    elsewhere = {base for listed in {*public, skewcodes.FastLinearCode} - {value} for base in listed.__mro__}
    return {
        method
        for base in parents
        if base.__module__.startswith("skewcodes.") and base not in elsewhere
        for method, member in vars(base).items()
        if not method.startswith("_") and hasattr(member, "__get__")
    }


def skip_what_a_code_inherits(app, what, name, obj, skip, options):
    owner = getattr(skewcodes, app.env.temp_data.get("autodoc:class") or "", None)
    if isinstance(owner, type) and issubclass(owner, AbstractLinearCode):
        return name not in methods_to_document(owner)
    return None


def check_reference_is_complete(app, environment):
    """Warn, and so fail the build, about a public name or method that the reference lacks."""
    documented = environment.get_domain("py").objects
    for name in skewcodes.__all__:
        methods = methods_to_document(getattr(skewcodes, name))
        for entry in [name, *(f"{name}.{method}" for method in sorted(methods))]:
            if f"skewcodes.{entry}" not in documented:
                logging.getLogger(__name__).warning("the reference lacks skewcodes.%s", entry)


def setup(app):
    app.add_lexer("sage-session", SageSessionLexer)
    app.add_autodocumenter(SageMethodDocumenter, override=True)
    app.connect("autodoc-process-docstring", drop_tests)
    app.connect("autodoc-skip-member", skip_what_a_code_inherits)
    app.connect("env-check-consistency", check_reference_is_complete)
