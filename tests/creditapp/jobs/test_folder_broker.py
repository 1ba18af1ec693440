from kombu import Connection, Exchange, Queue

from creditapp.jobs.folder_broker import Transport


def test_the_broker_keeps_no_file_that_a_full_disk_could_spoil_for_good(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    folders = {"data_folder_in": str(tmp_path), "data_folder_out": str(tmp_path)}
    queue = Queue("scans", Exchange("scans"), "scans")
    with Connection(transport=Transport, transport_options=folders) as connection:
        (tmp_path / "0_cut-short.scans.msg").touch()
        connection.Producer().publish([7], exchange=queue.exchange, routing_key="scans", declare=[queue])
        assert queue(connection.default_channel).get(no_ack=True).payload == [7]
    assert list(tmp_path.iterdir()) == []
