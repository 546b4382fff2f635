"""Streams a solve, then shows what a bad request gets. Takes the server's HOST:PORT."""

import sys

import grpc
from google.rpc import error_details_pb2, status_pb2
from reslot.v1 import master_pb2, master_pb2_grpc, problem_pb2


def field_violations(error):
    """The fields that an INVALID_ARGUMENT blames."""
    trailers = dict(error.trailing_metadata())
    for detail in status_pb2.Status.FromString(trailers["grpc-status-details-bin"]).details:
        bad_request = error_details_pb2.BadRequest()
        if detail.Unpack(bad_request):
            yield from bad_request.field_violations


def main(target="localhost:50051"):
    problem = problem_pb2.Problem(
        jobs=[
            problem_pb2.Job(id="weld", nominal=20, max_delay=70),
            problem_pb2.Job(id="mill", nominal=40, max_delay=10),
            problem_pb2.Job(id="paint", nominal=30, max_delay=30),
        ],
        uncertainty=problem_pb2.Uncertainty(gamma=1),
        max_swaps=1,
    )
    with grpc.insecure_channel(target) as channel:
        master = master_pb2_grpc.MasterServiceStub(channel)

        # Every message is a whole plan with true bounds. The last one has a stop reason.
        for plan in master.StreamSolve(master_pb2.SolveRequest(problem=problem), timeout=90):
            print(
                master_pb2.Status.Name(plan.status),
                list(plan.schedule),
                f"guarantee={plan.objective:.2f} lower_bound={plan.lower_bound:.2f}",
            )

        problem.jobs[1].max_delay = -4
        try:
            master.Solve(master_pb2.SolveRequest(problem=problem), timeout=90)
        except grpc.RpcError as error:
            if error.code() != grpc.StatusCode.INVALID_ARGUMENT:
                raise
            for violation in field_violations(error):
                print(f"refused {violation.field}: {violation.description}")


if __name__ == "__main__":
    main(*sys.argv[1:])
