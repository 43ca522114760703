# The public names, each imported "as" itself. This is their only list: type checkers read it, and
# so does __init__.py. A class with no "as" is not public, and is here because results hold it.
# ruff: noqa: F401
from forksat.atlas.site import write_atlas as write_atlas
from forksat.audit.finding import Audit as Audit
from forksat.audit.finding import Finding as Finding
from forksat.audit.run import audit_paper as audit_paper
from forksat.core.arcs import ArcPattern as ArcPattern
from forksat.core.errors import Damaged, EnginesDisagree
from forksat.core.errors import ForksatError as ForksatError
from forksat.core.errors import InputError as InputError
from forksat.core.errors import Rejected as Rejected
from forksat.core.errors import Undecided as Undecided
from forksat.core.machine import INF as INF
from forksat.core.machine import Move as Move
from forksat.forkstack.explain import Explanation as Explanation
from forksat.forkstack.sequences.automaton import Automaton
from forksat.forkstack.sequences.risefall import RiseFall
from forksat.formats.permutations import Members
from forksat.formats.permutations import as_permutation as as_permutation
from forksat.formats.permutations import as_permutations as as_permutations
from forksat.formats.permutations import read_permutations as read_permutations
from forksat.jobs.basis import Basis as Basis
from forksat.jobs.basis import find_basis as find_basis
from forksat.jobs.certify import Judgement as Judgement
from forksat.jobs.certify import Problem as Problem
from forksat.jobs.certify import certify as certify
from forksat.jobs.check import Decision as Decision
from forksat.jobs.check import check as check
from forksat.jobs.check import is_sortable as is_sortable
from forksat.jobs.check import replay as replay
from forksat.jobs.coq import export_coq as export_coq
from forksat.jobs.coq import verify_in_coq as verify_in_coq
from forksat.jobs.count import Counts as Counts
from forksat.jobs.count import count as count
from forksat.jobs.crosscheck.comparison import Comparison as Comparison
from forksat.jobs.crosscheck.comparison import Disagreement as Disagreement
from forksat.jobs.crosscheck.comparison import crosscheck as crosscheck
from forksat.jobs.crosscheck.panel import Fault as Fault
from forksat.jobs.decode import Decoded as Decoded
from forksat.jobs.decode import decode as decode
from forksat.jobs.export import export_instance as export_instance
from forksat.jobs.export import export_refutations as export_refutations
from forksat.jobs.gf import GeneratingFunction as GeneratingFunction
from forksat.jobs.gf import generating_function as generating_function
from forksat.jobs.patterns import Patterns as Patterns
from forksat.jobs.patterns import find_patterns as find_patterns
from forksat.jobs.patterns import load_patterns as load_patterns
from forksat.jobs.suite import Benchmark as Benchmark
from forksat.jobs.suite import write_suite as write_suite
from forksat.jobs.verify import Verification as Verification
from forksat.jobs.verify import verify as verify
from forksat.machines import Obstruction as Obstruction
from forksat.networks.network import Network as Network
from forksat.pictures.draw import draw as draw
from forksat.pictures.draw import draw_basis as draw_basis
from forksat.pictures.draw import draw_patterns as draw_patterns
from forksat.pictures.picture import Picture as Picture
from forksat.pictures.scene import Box, Dot, Label, Line, Scene
from forksat.runtime.workers import Workers as Workers

__version__: str
