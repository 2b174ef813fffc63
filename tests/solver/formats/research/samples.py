"""One small shop in each layout of the research files."""

TIMES = [[5, 6, 4], [3, 1, 2]]
ROWS = "5 6 4\n3 1 2\n"
LSA = """<PROBLEMTYPE>
Lisa_ProblemType= { O / r_i ; p_ij=p / SumWiCi }
</PROBLEMTYPE>
<VALUES>
m= 3
n= 2
PT= { { 5 6 4 } { 3 9 2 } }
SIJ= { { 1 1 1 } { 1 0 1 } }
RD= { 0 1 }
DD= { 20 9 }
WI= { 1 2.5 }
</VALUES>
<SCHEDULE>
m= 3
n= 2
LR= { { 1 2 3 } { 2 0 1 } }
</SCHEDULE>
"""
XML = """<?xml version="1.0" encoding="ISO-8859-1"?>
<!DOCTYPE solution PUBLIC "" "LiSA.dtd">
<solution><problem><alpha env="O"/><beta release_times="yes"/><gamma objective="Sum_wiCi"/></problem>
<values m="3" n="2"><processing_times>{ { 5 6 4 } { 3 9 2 } }</processing_times>
<operation_set>{ { 1 1 1 } { 1 0 1 } }</operation_set><release_times>{ 0 1 }</release_times>
<due_dates>{ 20 9 }</due_dates><weights>{ 1 2.5 }</weights></values>
<schedule m="3" n="2"><completion_times>{ { 5 11 15 } { 8 0 3 } }</completion_times></schedule></solution>
"""
SAME_SHOP = {
    "plain": "2 3\n" + ROWS,
    "no size": ROWS,
    "indented with tabs": "\t2\t3\n\t5\t6 \t4\n\n 3 1\t2",
    "commas": "2,3\n5,6,4\n3,1,2",
    "saved by a spreadsheet": "2;3;\n5;6;4\n3;1;2",
    "size on two lines": "2\r\n3\r\n" + ROWS + "15",
    "comments": "# 9 9\n2 3 # jobs, machines\n// times\n" + ROWS + "% 1 2 3",
    "title": "Instance 7, after Smith, 1993\n2 3\n" + ROWS,
    "bounds first": "15 *15\n2 3\n" + ROWS,
    "bounds last": "2 3\n" + ROWS + "16 15\n",
    "bounds in the size line": "2 3 0 0 16 15\n" + ROWS,
    "worded size": "jobs: 2\nmachines: 3\n" + ROWS,
    "worded twice": "2 jobs, 3 machines\n2 3\n" + ROWS,
    "flowing": "2 3\n5 6 4 3 1\n2",
    "one number a line": "2 3\n" + ROWS.replace(" ", "\n"),
    "wrapped": "2 3\n5 6\n4\n3 1\n2",
    "machines in rows": "number of jobs, number of machines :\n2 3\nprocessing times :\n5 3\n6 1\n4 2",
    "taillard": "nb_jobs nb_machines\n2 3 0 0 0 0\nTimes\n4 5 6\n1 2 3\nMachines\n3 1 2\n2 3 1\n15",
    "taillard without labels": "2 3\n4 5 6\n1 2 3\n2 0 1\n1 2 0",
    "pairs from 0": "2 3\n2 4 0 5 1 6\n1 1 2 2 0 3",
    "pairs from 1": "2 3\n3 4 1 5 2 6\n2 1 3 2 1 3",
    "dzn": "% 9 jobs\nn_jobs = 2; n_machines = 3;\ndurations = array2d(jobs, tasks, [5,6,4,\n3,1,2,]);",
    "dzn ranges": "d = array2d(0..1, 1..3, [5, 6, 4, /* next */ 3, 1, 2]);",
    "dzn rows": "duration = [| 5, 6, 4\n | 3, 1, 2 |];",
    "dzn job shop": "n=2;m=3;job_task_machine=[|2,0,1|1,2,0|];job_task_duration=[|4,5,6|1,2,3|];",
    "json": "[[5, 6, 4], [3, 1, 2]]",
}
