"""A refusal ends in a command that was tried. The `cli` fixture runs each one that it meets."""

import io
import shlex
import subprocess
import sys

import pytest

from circumnav import InputError, Stop, plan, read_flights

LAP = "from,to,fare\nLHR,SIN,5\nSIN,LAX,4\nLAX,LHR,3\n"
DATED = "from,to,date,fare\nLHR,SIN,{},5\nSIN,LAX,{},4\nLAX,LHR,{},3\n"


@pytest.mark.parametrize(
    ("typed", "corrected"),
    [
        ("plan London --via 'Macchu Picchu,Sydney'", "plan London --via 'Machu Picchu,Sydney'"),
        ("plan Lndon --via Sidnee:5@Dec,Lima", "plan London --via Sydney:5@Dec,Lima"),
        ("plan London --via 'Tokyo Sydney Lima'", "plan London --via Tokyo,Sydney,Lima"),
        ("plan London --via Tokyo Sydney Lima", "plan London --via Tokyo,Sydney,Lima"),
        ("plan New York --via Tokyo, Cape Town", "plan 'New York' --via 'Tokyo, Cape Town'"),
        ("plan LHR --vai=SYD,LIM --stay 2 weeks", "plan LHR --via SYD,LIM --stay '2 weeks'"),
        ("plan LHR --via Singapoor//Bangkok,Lima", "plan LHR --via Singapore//Bangkok,Lima"),
        ("plan LHR --via SYD,LIM --direction eats", "plan LHR --via SYD,LIM --direction east"),
        ("plan LHR --via SYD,LIM --seasons", "compare LHR --via SYD,LIM --seasons --by month"),
        (
            "compare LHR --via Sidnee,LIM --by stop --keep Sidnee --json",
            "compare LHR --via Sydney,LIM --by stop --keep Sydney --json",
        ),
        ("check LHR-Singapoor-LAX-LHR --json", "check LHR-Singapore-LAX-LHR --json"),
    ],
)
def test_a_request_is_not_guessed_but_corrected(cli, typed, corrected):
    run = cli(*shlex.split(typed))
    run.refusal()
    assert sorted(run.command) == sorted(shlex.split(corrected))


@pytest.mark.parametrize(
    ("table", "flags"),
    [
        (LAP + "LHR,SIN,5OO\n", "--skip-bad"),
        (LAP + "LHR,QQQ,1\n", "--skip-unknown"),
        ("from,to,fare,price\nLHR,SIN,5,1\nSIN,LAX,4,1\nLAX,LHR,3,1\n", "--column fare=fare"),
        (
            "x,y,z,fare\nLHR,DOH,SIN,5\nSIN,NRT,LAX,4\nLAX,JFK,LHR,3\n",
            "--column from=x --column to=z",
        ),
        (DATED.format("01/03/2027", "05/03/2027", "09/03/2027"), "--date-order dmy"),
    ],
)
def test_a_table_is_corrected(plan_on, cli, table, flags):
    run = plan_on(table)
    assert run.command == ["plan", "LHR", "--flights", "t.csv", *flags.split(), "--json"]
    assert cli(*run.command).trip["cost"] == 12


def test_all_the_faults_are_told_at_once(plan_on, cli):
    files = {
        "a.csv": "from,to,fare\nLHR,SIN,5 GBP\nLHR,SIN,6 GBP\nLHR,SIN,5OO\n",
        "b c.csv": "from,to,price,cost\nSIN,LAX,4 GBP,1\nLAX,LHR,3 USD,1\n",
    }
    run = plan_on(files, "--via", "Singapoor", "--rate", "USD=1", "--currency", "GBP")
    for fault in ("'5OO'", "'price' and 'cost'", "'Singapoor'"):
        assert fault in run.refusal()
    assert cli(*run.command).trip["cost"] == 12


@pytest.mark.parametrize("words", [["--via", "Qwertyuiop"], ["--via", "Singapoor,Qwertyuiop"]])
def test_no_command_is_given_that_would_be_refused(plan_on, words):
    run = plan_on(LAP + "LHR,SIN,5OO\n", *words)
    assert "'5OO'" in run.refusal()
    assert "'Qwertyuiop'" in run.refusal()
    assert run.command is None


def test_files_that_a_shell_expanded(cli, file):
    paths = [str(file(LAP, name)) for name in ("a.csv", "b.csv")]
    corrected = ["plan", "LHR", "--flights", paths[0], "--flights", paths[1]]
    assert cli("plan", "LHR", "--flights", *paths).command == corrected


def test_most_of_a_table_is_never_dropped(plan_on):
    assert plan_on("from,to,fare\nLHR,SIN,5\nQQQ,LAX,4\nLAX,QQQ,3\n").command is None


def test_a_long_table_is_tried_with_its_rare_cells(plan_on, cli):
    rows = "LHR,SIN,5\n" * 6000 + "SIN,LAX,4\nLAX,LHR,3\nLAX,QQQ,1\nLHR,SIN,5OO\n"
    run = plan_on("from,to,fare\n" + rows, "--via", "Los Angelas")
    assert cli(*run.command).trip["cost"] == 12


def test_a_trial_writes_nothing(cli, tmp_path):
    paths = "--worksheet", tmp_path / "fares.csv", "--map", tmp_path / "trip.svg"
    assert cli("plan", "LHR", "--via", "Sidnee,Lima", *paths).command
    assert not [*tmp_path.iterdir()]


def test_a_shell_runs_the_command_as_it_stands(plan_on, tmp_path):
    name = "it's $HOME; `my` fares.csv"
    line = plan_on({name: LAP + "LHR,SIN,5OO\n"}).err.splitlines()[-1]
    line = line.replace("circumnav", f"{shlex.quote(sys.executable)} -m circumnav", 1)
    done = subprocess.run(["sh", "-c", line], capture_output=True, text=True, check=True)
    assert done.stdout.startswith('{"cost": 12')


def test_python_is_told_the_arguments():
    with pytest.raises(InputError, match=r"it reads with via=\['Sydney:5', 'Lima'\]"):
        plan("London", via=iter(["Sidnee:5", "Lima"]))
    with pytest.raises(InputError, match=r"it reads with via=.*Stop.*'Sydney'"):
        plan("London", via=[Stop("Sidnee", stay=5), "Lima"])
    with pytest.raises(InputError, match="it reads with skip_bad=True"):
        read_flights(io.StringIO(LAP + "LHR,SIN,5OO\n"))
